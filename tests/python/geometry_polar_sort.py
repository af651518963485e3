import math
N = int(input())
pts = [complex(*map(int, input().split())) for _ in range(N)]
pts.sort(key=lambda z: (math.atan2(z.imag, z.real), abs(z)))
for z in pts:
    w = z * complex(0, 1) / 2
    print(int(z.real), int(z.imag), "%.1f %.1f" % (w.real, w.imag))
