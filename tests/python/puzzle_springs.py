from functools import cache

DAY = 12
TEST = False

@cache
def arrange(s: str, groups: tuple[int, ...]) -> int:
    s = s.lstrip(".")
    if not groups:
        return "#" not in s
    n, *rest = groups
    if len(s) < n:
        return 0
    total = arrange(s[1:], groups) if s[0] == "?" else 0
    if "." not in s[:n] and s[n:n + 1] != "#":
        total += arrange(s[n + 1:], tuple(rest))
    return total

with open(f"day{DAY:02}{'_test' if TEST else ''}.txt") as f:
    rows = [(a, tuple(int(x) for x in b.split(","))) for a, b in (line.split() for line in f)]
for k in 1, 4:
    print(sum(arrange("?".join([s] * k), g * k) for s, g in rows))
