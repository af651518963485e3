INF=1e9
n=int(input());dp=[INF]*(n+1);dp[0]=0
for i in range(n):dp[i+1]=min(dp[i+1],dp[i]+2)
print(dp[n])
