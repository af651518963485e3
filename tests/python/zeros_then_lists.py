n=int(input())
a=[0 for _ in range(n)]
for i in range(n):a[i]=list(map(int,input().split()))
print(a[0][1]+a[1][0],sum(a[1]))
