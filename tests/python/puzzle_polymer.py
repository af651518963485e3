from collections import Counter
from itertools import pairwise

template, _, *rules = open("input.txt").read().splitlines()
rules = dict(r.split(" -> ") for r in rules)
pairs = Counter(map("".join, pairwise(template)))
chars = Counter(template)
for step in range(1, 41):
    for (a, b), n in pairs.copy().items():
        if x := rules.get(a + b):
            pairs[a + b] -= n
            pairs[a + x] += n
            pairs[x + b] += n
            chars[x] += n
    if step in (10, 40):
        (_, most), *_, (_, least) = chars.most_common()
        print(f"after {step}: {most - least:,}")
