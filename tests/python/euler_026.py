def cycle(d):
    seen, r = dict(), 1
    while True:
        if r in seen: return len(seen) - seen[r]
        seen[r] = len(seen)
        r = r * 10 % d
print(max((cycle(d), d) for d in range(2, 60)))
