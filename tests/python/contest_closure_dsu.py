def make_dsu(n):
    p = list(range(n))
    parts = n
    def find(x):
        while p[x] != x:
            p[x] = x = p[p[x]]
        return x
    def union(a, b):
        nonlocal parts
        a, b = find(a), find(b)
        if a == b: return False
        p[a] = b
        parts -= 1
        return True
    return union, lambda: parts

n, m = map(int, input().split())
red, blue = make_dsu(n), make_dsu(n)
spare = 0
for _ in range(m):
    c, a, b = input().split()
    used = [u(int(a) - 1, int(b) - 1) for k, (u, _) in zip("RB", (red, blue)) if c in (k, "G")]
    spare += not any(used)
print(spare, red[1](), blue[1]())
