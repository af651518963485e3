n = int(input())
hs = [[float(t) for t in input().split()] for _ in range(n)]
f = lambda x: max(((x - a) ** 2 + b * b) ** .5 for a, b in hs)
lo, hi = -2e5, 2e5
while hi - lo > 1e-10:
    m1 = lo + (hi - lo) / 3
    m2 = hi - (hi - lo) / 3
    if f(m1) < f(m2): hi = m2
    else: lo = m1
print('%.7f %.7f' % (lo, f(lo)))
