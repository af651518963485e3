import fileinput
from collections import Counter

def sign(x): return x and (1, -1)[x < 0]

straight, every = Counter(), Counter()
for line in fileinput.input("input.txt"):
    x1, y1, x2, y2 = map(int, line.replace(" => ", ",").split(","))
    dx, dy = sign(x2 - x1), sign(y2 - y1)
    pts = [(x1 + i*dx, y1 + i*dy) for i in range(max(abs(x2-x1), abs(y2-y1)) + 1)]
    every.update(pts)
    if not dx or not dy:
        straight.update(pts)
for c in straight, every:
    print(len([1 for v in c.values() if v > 1]))
