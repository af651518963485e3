from heapq import heappop, heappush

n = int(input())
heap = []
for x in map(int, input().split()):
    heappush(heap, x)
cost = 0
while len(heap) > 1:
    joined = heappop(heap) + heappop(heap)
    cost += joined
    heappush(heap, joined)
print(cost)
