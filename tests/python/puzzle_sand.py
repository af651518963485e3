import itertools as it
from sys import argv

rock = set()
with open(argv[1] if len(argv) == 2 else 'input.txt') as f:
    for path in f.read().strip().split('\n'):
        pts = [tuple(int(c) for c in p.split(',')) for p in path.split(' -> ')]
        for a, b in zip(pts, pts[1:]):
            (x0, x1), (y0, y1) = map(sorted, zip(a, b))
            rock.update(it.product(range(x0, x1 + 1), range(y0, y1 + 1)))
floor = max(y for _, y in rock) + 1
p1 = None
for n in it.count(1):
    x, y = 50, 0
    while y < floor:
        for dx in 0, -1, 1:
            if (x + dx, y + 1) not in rock:
                x += dx; y += 1
                break
        else:
            break
    else:
        p1 = p1 or n - 1
    rock.add((x, y))
    if not y: break
assert p1 is not None, "never overflowed"
print(p1, n)
