import heapq
INF=float('inf')
def dijkstra(s):
    dist=[INF]*n
    dist[s]=0
    hq=[(0,s)]
    while hq:
        c,v=heapq.heappop(hq)
        if c>dist[v]:continue
        for u,w in g[v]:
            if dist[u]>c+w:
                dist[u]=c+w
                heapq.heappush(hq,(dist[u],u))
    return dist
n,m=map(int,input().split())
g=[[] for _ in range(n)]
for _ in range(m):
    a,b,c=map(int,input().split())
    g[a-1].append((b-1,c))
for d in dijkstra(0):print(d if d!=INF else -1)
