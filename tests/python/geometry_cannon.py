import math as m
for _ in range(int(input())):
    v, th, x, h1, h2 = map(float, input().split())
    th = m.radians(th)
    t = x / (v * m.cos(th))
    y = x * m.tan(th) - 0.5 * 9.81 * pow(t, 2)
    print("Safe" if h1 + 1 <= y <= h2 - 1 else "Not Safe", m.floor(y), m.ceil(y), m.trunc(y), round(y, 4))
