import sys
def inside(poly, x, y):
    res = False
    j = len(poly) - 1
    for i in range(len(poly)):
        xi, yi = poly[i]; xj, yj = poly[j]
        if (yi > y) != (yj > y) and x < (xj - xi) * (y - yi) / (yj - yi) + xi:
            res = not res
        j = i
    return res
lines = sys.stdin.read().splitlines()
poly = [[float(c) for c in p.strip("() ").split(",")] for p in lines[0].split(";")]
hit = sum(inside(poly, i * .25, j * .25) for i in range(-4, 28) for j in range(-4, 28))
sys.stdout.write(str(hit * .25 ** 2) + "\n")
for l in lines[1:]:
    print(("out", "in")[inside(poly, *map(float, l.split()))])
