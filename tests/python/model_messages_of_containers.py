from collections import deque
import heapq
xs = [1]
def assign(): xs[3] = 0
def delete(): del xs[3]
def few(): a, b = xs
def many(): a, = xs * 2
def starred(): a, b, *c = xs
for f in (lambda: xs[1], assign, delete, lambda: "a"[2], lambda: (1, 2)[len(xs) + 1], lambda: range(1)[4],
          lambda: xs[:0].pop(), lambda: xs.pop(5), lambda: xs.index(7), lambda: xs.remove(7),
          lambda: {"a": 1}["b"], lambda: {(1, 2): 1}.pop((3, 4)), lambda: {1}.remove(2), lambda: max(xs[:0]),
          lambda: deque(xs[:0]).popleft(), lambda: heapq.heappop(xs[:0]), lambda: xs[::0],
          lambda: range(1, 2, 0), lambda: "a".index("b"), lambda: "a".split(""), few, many, starred):
    try: f()
    except Exception as e: print(type(e).__name__, e)
