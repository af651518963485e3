from math import pi
print(2*pi*int(input()))
