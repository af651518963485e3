while True:
    n = int(input())
    if n == 0: break
    p = [tuple(map(int, input().split())) for _ in range(n)]
    s = sum(x1*y2 - x2*y1 for (x1, y1), (x2, y2) in zip(p, p[1:] + p[:1])) / 2
    print("CCW" if s > 0 else "CW", abs(s))
