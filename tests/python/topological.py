from heapq import *
n,m=map(int,input().split())
g={i:set() for i in range(1,n+1)};deg=dict.fromkeys(g,0)
for _ in range(m):
    a,b=map(int,input().split());g[a].add(b);deg[b]+=1
q=[v for v in g if not deg[v]];r=[]
while q:
    r.append(v:=heappop(q))
    for u in sorted(g[v]):
        deg[u]-=1
        if deg[u]==0:heappush(q,u)
print(*r if len(r)==n else [-1])
