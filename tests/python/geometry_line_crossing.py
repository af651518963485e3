def meet(x1, y1, x2, y2, x3, y3, x4, y4):
    d = (x1 - x2) * (y3 - y4) - (y1 - y2) * (x3 - x4)
    if d == 0:
        return "LINE" if (x2 - x1) * (y3 - y1) == (y2 - y1) * (x3 - x1) else None
    a, b = x1 * y2 - y1 * x2, x3 * y4 - y3 * x4
    return (a * (x3 - x4) - (x1 - x2) * b) / d, (a * (y3 - y4) - (y1 - y2) * b) / d

for case in range(int(input())):
    r = meet(*map(int, input().split()))
    if isinstance(r, tuple):
        print("POINT %.2f %.2f" % r, r)
    else:
        print(r or "NONE")
