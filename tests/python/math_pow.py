import math
a,b=map(int,input().split())
print(int(math.pow(a,b)),pow(a,b),int(math.fabs(a-b)))
