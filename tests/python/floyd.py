from itertools import product
n,m=map(int,input().split())
d=[[0 if i==j else 10**18 for j in range(n)] for i in range(n)]
for a,b,c in [map(int,input().split()) for _ in range(m)]:d[a-1][b-1]=c
for k,i,j in product(range(n),repeat=3):d[i][j]=min(d[i][j],d[i][k]+d[k][j])
print(sum(x for r in d for x in r if x<10**18))
