n=int(input());a=list(map(int,input().split()))
dp=[[float("INF")]*2 for _ in range(n+1)];dp[0][0]=0
for i,x in enumerate(a):
    dp[i+1][0]=dp[i][0]+x;dp[i+1][1]=min(dp[i][1]+x,dp[i][0])
ans=min(dp[n])
print(ans%7,ans//2,abs(ans),a[ans-1],int(ans),"ab"*ans,list(range(ans)))
