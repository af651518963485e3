from heapq import heapify,heappop,heappush
n,m=map(int,input().split())
a=[-int(x) for x in input().split()]
heapify(a)
for _ in range(m):heappush(a,-(-heappop(a)//2))
print(-sum(a))
