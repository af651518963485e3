n=int(input())
h=list(map(int,input().split()))
dp=[float("inf")]*n
dp[0]=0
for i in range(n):
    for j in(1,2):
        if i+j<n:dp[i+j]=min(dp[i+j],dp[i]+abs(h[i]-h[i+j]))
print(dp[-1])
