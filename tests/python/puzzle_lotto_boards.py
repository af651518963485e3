def read_input(name="input.txt"):
    with open(name) as f:
        return [line.rstrip("\n") for line in f]

lines = read_input()
draws = lines[0].split(",")
boards = []
for l in lines[1:]:
    if not l:
        boards.append([])
    else:
        boards[-1].append(l.split())

scores = []
for d in draws:
    for b in boards[:]:
        for row in b:
            for j, v in enumerate(row):
                if v == d:
                    row[j] = None
        if any(all(v is None for v in line) for line in b + list(map(list, zip(*b)))):
            scores.append(int(d) * sum(int(v) for row in b for v in row if v))
            boards.remove(b)
print("first %d, last %d" % (scores[0], scores[-1]))
