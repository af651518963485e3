import sys
input = sys.stdin.readline
n, k = map(int, input().split())
L = [float(input()) for _ in range(n)]
ok, ng = 0, 10**9
for _ in range(100):
    mid = (ok + ng) / 2
    if sum(int(l / mid) for l in L) >= k: ok = mid
    else: ng = mid
print(ok, int(ok * 100) / 100, sum(l // ok for l in L))
