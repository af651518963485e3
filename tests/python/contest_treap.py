import sys
seed = 88172645463325252
def rnd():
    global seed
    seed ^= seed << 13 & (1 << 64) - 1
    seed ^= seed >> 7
    seed ^= seed << 17 & (1 << 64) - 1
    return seed / 2 ** 64
class Node:
    left = right = None
    size = 1
    def __init__(self, ch): self.ch, self.pri = ch, rnd()
    def __iter__(self):
        yield from self.left or ()
        yield self.ch
        yield from self.right or ()
sz = lambda t: t.size if t else 0
def fix(t):
    t.size = 1 + sz(t.left) + sz(t.right)
    return t
def merge(a, b):
    if not (a and b): return a or b
    if a.pri > b.pri:
        a.right = merge(a.right, b); return fix(a)
    b.left = merge(a, b.left); return fix(b)
def split(t, k):
    if t is None: return None, None
    if sz(t.left) >= k:
        a, t.left = split(t.left, k); return a, fix(t)
    t.right, b = split(t.right, k - sz(t.left) - 1); return fix(t), b
from functools import reduce
root = reduce(merge, map(Node, input()), None)
for line in sys.stdin.readlines():
    a, b = map(int, line.split())
    l, r = split(root, b); l, m = split(l, a - 1)
    root = merge(merge(l, r), m)
print("".join(root))
