n=int(input())
best=None
prev=[None]*n
for i,x in enumerate(map(int,input().split())):
    prev[i]=best
    if best is None or x<best:best=x
print(best,prev)
