import sys
N = int(input())
pt = px = py = 0
for i in range(N):
    t, x, y = (int(x) for x in input().split())
    d = abs(x-px) + abs(y-py)
    if d > t-pt or (t-pt-d) & 1:
        print('No')
        sys.exit()
    pt, px, py = t, x, y
else:
    print('Yes')
