import sys, math
from collections import namedtuple
P = namedtuple("P", ["x", "y"])
def cross(o, a, b): return (a.x-o.x)*(b.y-o.y) - (a.y-o.y)*(b.x-o.x)
def half(ps):
    h = []
    for p in ps:
        while len(h) > 1 and cross(h[-2], h[-1], p) <= 0: h.pop()
        h.append(p)
    return h[:-1]
v = list(map(float, sys.stdin.read().split()))[1:]
ps = sorted(set(map(P, v[::2], v[1::2])))
h = half(ps) + half(reversed(ps))
print(h)
print("%.9f" % sum(math.dist(h[i-1], h[i]) for i in range(len(h))))
