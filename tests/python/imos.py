from itertools import accumulate
n,m=map(int,input().split())
t=[0]*(n+2)
for _ in [0]*m:
    l,r=map(int,input().split());t[l]+=1;t[r+1]-=1
print(" ".join(map(str,list(accumulate(t))[1:-1])))
