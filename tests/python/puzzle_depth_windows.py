import fileinput

xs = [int(l) for l in fileinput.input() if l.strip()]
for gap in (1, 3):
    print(sum(b > a for a, b in zip(xs, xs[gap:])))
