from functools import reduce
import math
input()
a=list(map(int,input().split()))
print(reduce(math.gcd,a),reduce(lambda x,y:x*y//math.gcd(x,y),a,1),math.lcm(*a))
