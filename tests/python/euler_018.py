T = """3
7 4
2 4 6
8 5 9 3"""
t = [[int(x) for x in r.split(" ")] for r in T.splitlines()]
while len(t) > 1:
    b = t.pop()
    t[-1] = [v + max(b[i:i + 2]) for i, v in enumerate(t[-1])]
print(t[0][0])
