s=input();t=input()
dp=[[""]*-~len(t) for _ in s+" "]
for i,a in enumerate(s):
    for j,b in enumerate(t):
        dp[i+1][j+1]=dp[i][j]+a if a==b else max(dp[i][j+1],dp[i+1][j],key=len)
print(dp[-1][-1])
