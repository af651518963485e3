import math
from math import pi,e
PI=math.pi
INF=math.inf
print(input())
