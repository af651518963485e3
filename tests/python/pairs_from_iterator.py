n,*t=map(int,open(0).read().split())
for a,b in zip(*[iter(t)]*2):print(a+b)
for a,b in zip(t[::2],t[1::2]):print(a*b)
