import math
n=int(input())
print(math.sqrt(n).is_integer(),n**0.5==int(n**0.5),math.ceil(math.sqrt(n)))
