xs = [1, True, 1.0, 0, False, -0.0]
print(xs, sorted(xs), max(xs), min(xs), xs.count(1), sum(xs), sum(xs[:2]))
print(True + True, True & True, True & 1, -True, ~False, abs(True), True // True, 0 or False, True and 2)
print(2 ** 53 + 1 == 2.0 ** 53, 2 ** 53 + 1 > 2.0 ** 53, 10 ** 400 < float("inf"), [2 ** k for k in (1, -1)])
print(f"{True} {True:d} {True:>3}", "%s %d" % (True, True))
