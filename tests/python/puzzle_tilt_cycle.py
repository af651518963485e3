grid = tuple(open("input.txt").read().split())
rot = lambda g: tuple("".join(r) for r in zip(*g[::-1]))
roll = lambda g: tuple("#".join("".join(sorted(p)) for p in r.split("#")) for r in g)
load = lambda g: sum((len(g) - i) * r.count("O") for i, r in enumerate(g))

seen = {}
i, N = 0, 1_000_000_000
while i < N:
    for _ in range(4):
        grid = roll(rot(grid))
    i += 1
    if grid in seen:
        i += (N - i) // (i - seen[grid]) * (i - seen[grid])
    seen[grid] = i
print(load(grid))
