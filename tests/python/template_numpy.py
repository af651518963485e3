import sys, re, os, math
import numpy as np
from collections import deque, defaultdict, Counter
from math import ceil, sqrt, hypot, factorial, pi, sin, cos, radians, log2
from itertools import accumulate, permutations, combinations, product
from operator import itemgetter, mul
from copy import deepcopy
from string import ascii_lowercase, ascii_uppercase, digits
from decimal import Decimal
def input(): return sys.stdin.readline().strip()
def INT(): return int(input())
def MAP(): return map(int, input().split())
def LIST(): return list(map(int, input().split()))
def FLOATS(): return list(map(float, input().split()))
def dist(a, b): return np.sqrt((a[0]-b[0])**2+(a[1]-b[1])**2) / 2.0
sys.setrecursionlimit(10 ** 9)
INF = float('inf')
EPS = 1e-9
mod = 10 ** 9 + 7
N = INT()
A = LIST()
print(max(A)-min(A))
