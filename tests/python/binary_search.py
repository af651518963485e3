A,B,X=map(int,input().split())
ok,ng=0,10**9+1
while abs(ok-ng)>1:
    mid=(ok+ng)//2
    if A*mid+B*len(str(mid))<=X:ok=mid
    else:ng=mid
print(ok)
