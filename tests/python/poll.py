import collections
c=collections.Counter([input() for i in range(int(input()))])
m=max(c.values())
print(*sorted(k for k,v in c.items() if v==m),sep="\n")
