import math
a,b=map(int,input().split())
print(math.ceil(a/b),-(-a//b),(a+b-1)//b,int(a/b),math.floor(-a/b),int(-a/b))
