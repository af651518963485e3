n, k = [int(x) for x in input().split()]
dp = [1] + [0] * (6 * n)
for _ in range(n):
    nd = [0] * len(dp)
    for s, p in enumerate(dp):
        if p:
            for f in range(1, 7):
                nd[s + f] += p / 6
    dp = nd
print(dp[:n + 2])
print(sum(dp[k:]), sum(i * p for i, p in enumerate(dp)))
print(f"{dp[-1]:.4E} {dp[-1]:.3g} {sum(dp[k:]):.2%}")
