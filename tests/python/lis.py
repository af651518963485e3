import bisect
n,*a=map(int,open(0).read().split())
L=[]
for x in a:
    i=bisect.bisect_left(L,x)
    L[i:i+1]=[x]
print(len(L),L)
