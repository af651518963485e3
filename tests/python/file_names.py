d={}
for s in open(0).read().split()[1:]:
  print(s+f"({d[s]})" if s in d else s);d[s]=d.get(s,0)+1
