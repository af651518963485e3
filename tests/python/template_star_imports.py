from collections import *
from itertools import *
from heapq import *
from bisect import *
from math import *
n=int(input());a=[*map(int,input().split())]
print(Counter(a).most_common(1)[0][0],*accumulate(a),bisect(sorted(a),2),gcd(*a))
