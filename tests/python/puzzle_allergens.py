import sys

def parse(f):
    for line in f:
        foods, _, warn = line.strip().strip(")").partition(" (may hold ")
        yield frozenset(foods.split()), warn.split(", ")

with open(sys.argv[1] if sys.argv[1:] else "input.txt") as f:
    menu = list(parse(f))

maybe = {}
for foods, warns in menu:
    for w in warns:
        maybe[w] = maybe.get(w, foods) & foods
risky = frozenset.union(*maybe.values())
print(sum(len(foods - risky) for foods, _ in menu))
known = {}
while maybe:
    w = min(maybe, key=lambda k: len(maybe[k]))
    (known[w],) = maybe.pop(w)
    maybe = {k: v - {known[w]} for k, v in maybe.items()}
print(",".join(v for k, v in sorted(known.items())))
