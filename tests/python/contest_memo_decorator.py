import sys
from functools import wraps
sys.setrecursionlimit(10 ** 6)

def memoize(f):
    memo = {}
    @wraps(f)
    def helper(*args):
        helper.calls += 1
        if args not in memo:
            memo[args] = f(*args)
        return memo[args]
    helper.calls = 0
    return helper

@memoize
def best(i, j):
    return 0 if i == j else max(a[i] - best(i + 1, j), a[j - 1] - best(i, j - 1))

@memoize
def splits(s):
    return s == "" or sum(splits(s[k:]) for k in (1, 2) if len(s) >= k and 0 < int(s[:k]) <= 26 and s[0] != "0")

input()
a = [*map(int, input().split())]
print((sum(a) + best(0, len(a))) // 2, best.calls, best.__name__)
print(splits(input()), splits(""))
