def load(filename):
    dots, folds = set(), []
    with open(filename, mode="r") as fp:
        line = fp.readline()
        while line.strip():
            dots.add(tuple(map(int, line.split(","))))
            line = fp.readline()
        for line in fp:
            axis, at = line.split()[-1].split("=")
            folds.append(("xy".index(axis), int(at)))
    return dots, folds

dots, folds = load("input.txt")
for n, (axis, at) in enumerate(folds):
    dots = {tuple(2 * at - v if i == axis and v > at else v for i, v in enumerate(p)) for p in dots}
    if n == 0:
        print(len(dots))
xs, ys = zip(*dots)
for y in range(min(ys), max(ys) + 1):
    print("".join("█" if (x, y) in dots else " " for x in range(max(xs) + 1)))
