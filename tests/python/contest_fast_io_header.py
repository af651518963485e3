import sys, os
from io import BytesIO
from math import gcd, ceil, sqrt
from collections import *
from bisect import bisect_left as bl, bisect_right as br
if sys.version_info[0] < 3:
    from __builtin__ import xrange as range
    from future_builtins import map, zip
if os.environ.get("MY_LAPTOP_JUDGE"):
    sys.stdin = open("in.txt")
input = lambda: sys.stdin.readline().rstrip("\r\n")
def I(): return int(input())
def LI(f=int): return [f(x) for x in input().split()]
def debug(*args, **kwargs): print(*args, file=sys.stderr, **kwargs)
def out(*args, **kwargs): print(*args, **kwargs)
MOD = int(1e9) + 7

def solve():
    n, k = LI()
    a = sorted(LI())
    debug(a, end="!\n")
    out(*(br(a, x + k) - bl(a, x - k) for x in a), sep=",")

for _ in range(I()): solve()
