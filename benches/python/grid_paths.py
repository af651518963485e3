MOD = 10**9 + 7
h, w = map(int, input().split())
wall = [[(i * 31 + j * j * 17) % 23 == 5 and i % 2 == 1 for j in range(w)] for i in range(h)]
dp = [[0] * (w + 1) for _ in range(h + 1)]
dp[0][1] = 1
for i in range(1, h + 1):
    for j in range(1, w + 1):
        if not wall[i - 1][j - 1]:
            dp[i][j] = (dp[i - 1][j] + dp[i][j - 1]) % MOD
print(dp[h][w], max(dp[h]))
