def chmin(a,i,x):
    if a[i]>x:a[i]=x;return True
    return False
n,k=map(int,input().split())
dp=[10**9 for _ in range(n)]
print(chmin(dp,1,k),chmin(dp,1,n),dp)
