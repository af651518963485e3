import math
EPS = 1e-9
class Vec:
    def __init__(s, x, y): s.x, s.y = x, y
    def __add__(s, o): return Vec(s.x + o.x, s.y + o.y)
    def __sub__(s, o): return Vec(s.x - o.x, s.y - o.y)
    def __mul__(s, k): return Vec(s.x * k, s.y * k)
    __rmul__ = __mul__
    def __truediv__(s, k): return s * (1 / k)
    def __matmul__(s, o): return s.x * o.x + s.y * o.y
    def __xor__(s, o): return s.x * o.y - s.y * o.x
    def __neg__(s): return -1 * s
    def __abs__(s): return math.sqrt(s @ s)
    def __iter__(s): yield s.x; yield s.y
    def __format__(s, spec): return "(" + ", ".join(format(c, spec) for c in s) + ")"
def rd(): return Vec(*map(int, input().split()))
a, b = rd(), rd()
for _ in range(int(input())):
    p = rd()
    t = max(0, min(1, (p - a) @ (b - a) / ((b - a) @ (b - a))))
    q = a + t * (b - a)
    side = (b - a) ^ (p - a)
    print(*q, abs(p - q), f"{-q / 3:.2f}", "on" if abs(side) < EPS else "left" if side > 0 else "right")
