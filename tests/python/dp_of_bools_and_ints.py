n=int(input());dp=[False]*(n+1);dp[0]=1
for i in range(n):dp[i+1]+=dp[i]*2
print(dp[n]%1000)
