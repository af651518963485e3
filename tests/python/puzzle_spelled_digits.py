import string

WORDS = 'one two three four five six seven eight nine'.split()

def digits(line, spelled):
    for i, c in enumerate(line):
        if c in string.digits:
            yield int(c)
        elif spelled:
            yield from (n for n, w in enumerate(WORDS, 1) if line.startswith(w, i))

with open("data/01.txt", "r") as handle:
    text = handle.read().lower().splitlines()

for part, spelled in enumerate([False, True], 1):
    s = 0
    for line in text:
        ds = list(digits(line, spelled))
        try: s += 10 * ds[0] + ds[-1]
        except IndexError: pass
    print(f"{part=} {s=}")
