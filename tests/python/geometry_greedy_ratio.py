import heapq
n, cap = map(int, input().split())
h = []
for i in range(n):
    v, w = map(int, input().split())
    heapq.heappush(h, (-v / w, i, w))
got = 0
while h and cap:
    r, i, w = heapq.heappop(h)
    take = min(w, cap)
    cap -= take
    got -= r * take
slopes = {r: i for r, i, _ in sorted(h)}
print(got, slopes, -2 in slopes, 10**17 + 1 == float(10**17 + 1), 10**30 / 7**30)
