from collections import defaultdict
d=defaultdict(list)
for _ in range(int(input())):
    k,v=input().split();d[k].append(int(v))
del d["c"]
for k in d.keys():print(k,len(d[k]),*d[k])
print(max(d,key=d.get))
