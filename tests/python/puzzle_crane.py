from pathlib import Path
from copy import deepcopy

drawing, moves = Path("input.txt").read_text().split("\n\n")
*rows, labels = drawing.splitlines()
stacks = {int(c): [r[i] for r in reversed(rows) if i < len(r) and r[i] != " "]
          for i, c in enumerate(labels) if c.isdigit()}


def run(stacks, keep_order=False):
    for m in moves.strip().split("\n"):
        n, a, b = map(int, m.split()[1::2])
        lifted = stacks[a][-n:]
        del stacks[a][-n:]
        stacks[b] += lifted if keep_order else lifted[::-1]
    return "".join(s[-1] if s else "_" for s in stacks.values())


print(run(deepcopy(stacks)))
print(run(stacks, keep_order=True))
