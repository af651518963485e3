from math import inf
def rec(p):
    if len(p) < 2: return inf
    m = len(p) // 2
    d = min(rec(p[:m]), rec(p[m:]))
    s = sorted((q for q in p if abs(q[0] - p[m][0]) < d), key=lambda q: q[1])
    for i, a in enumerate(s):
        for b in s[i+1:i+8]:
            d = min(d, ((a[0]-b[0])**2 + (a[1]-b[1])**2) ** 0.5)
    return d
n, x = map(int, input().split())
pts = []
for i in range(n):
    x = (x * 1103515245 + 12345) % 2**31
    pts.append([x % 10007 / 7, (x >> 12) / 1000.0])
print("%.10f" % rec(sorted(pts)), rec(pts[:1]))
