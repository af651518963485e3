from functools import partial
from itertools import accumulate, takewhile, count, islice, chain, starmap
import bisect

def first_true(pred, lo=0, hi=1 << 62, /, **ctx):
    while lo < hi:
        mid = lo + hi >> 1
        if pred(mid, **ctx): hi = mid
        else: lo = mid + 1
    return lo

def enough(t, machines, goal): return sum(t // k for k in machines) >= goal

n, goal = map(int, input().split())
ks = list(map(int, input().split()))
print(first_true(enough, machines=ks, goal=goal))
check = partial(enough, machines=ks, goal=goal * 2)
print(first_true(check, 1), bisect.bisect_left(range(10**9), True, key=check))
print(*islice(takewhile(lambda x: x < goal, accumulate(count(1))), 2, None, 3))
print(list(chain.from_iterable(starmap(divmod, zip(ks, ks[1:])))))
