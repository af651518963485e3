import math
x1, y1, r1, x2, y2, r2 = map(float, input().split())
d = math.hypot(x1 - x2, y1 - y2)
if d >= r1 + r2:
    ans = 0
elif d <= abs(r1 - r2):
    ans = math.pi * min(r1, r2) ** 2
else:
    ans = 0
    for p, q in ((r1, r2), (r2, r1)):
        t = 2 * math.acos((d*d + p*p - q*q) / (2*d*p))
        ans += p * p * (t - math.sin(t)) / 2
print("{:.6f}".format(ans), round(ans, 3))
