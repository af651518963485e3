from collections import defaultdict
from functools import lru_cache
import pathlib

HERE = pathlib.Path(__file__).parent
inside = {}
outside = defaultdict(set)
for rule in (HERE / "input.txt").read_text().splitlines():
    outer, rest = rule.rstrip(".").split(" boxes hold ")
    inside[outer] = []
    if rest.startswith("nothing"):
        continue
    for part in rest.split(", "):
        n, colour = part.removesuffix("es").removesuffix(" box").split(" ", 1)
        inside[outer].append((int(n), colour))
        outside[colour].add(outer)

seen, todo = set(), {"pale mint"}
while todo:
    seen |= todo
    todo = set().union(*(outside[c] for c in todo)) - seen
print(len(seen) - 1)

@lru_cache(maxsize=None)
def count(c):
    return sum(n * (1 + count(k)) for n, k in inside[c])
print(count("pale mint"))
