n = int(input())
xy = [list(map(int, input().split())) for i in range(n)]
INF = float('inf')
d = [[((a - c)**2 + (b - e)**2)**(1/2) for c, e in xy] for a, b in xy]
dp = [[INF] * n for _ in range(1 << n)]
dp[0][0] = 0
for S in range(1 << n):
    for u in range(n):
        if dp[S][u] == INF: continue
        for v in range(n):
            if not S >> v & 1:
                dp[S | 1 << v][v] = min(dp[S | 1 << v][v], dp[S][u] + d[u][v])
print(round(dp[-1][0], 9), dp[0][:2], dp[1][0])
