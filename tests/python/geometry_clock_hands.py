from math import *
a, b, h, m = map(int, input().split())
t = radians(abs(30*h + m/2 - 6*m))
print(f"{sqrt(a*a + b*b - 2*a*b*cos(t)):.12f}")
print(round(degrees(acos(cos(t))), 6))
