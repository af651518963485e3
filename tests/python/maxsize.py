import sys,math
input();a=list(map(int,input().split()))
lo=sys.maxsize;hi=-math.inf
for x in a:lo=min(lo,x);hi=max(hi,x)
print(lo,hi,min([x for x in a if x>9],default=-1))
