import os
import operator
from math import prod
from dataclasses import dataclass, field
from typing import Callable, List

OPS = {"+": operator.add, "*": operator.mul}

@dataclass
class Juggler:
    balls: List[int]
    op: Callable[[int], int]
    div: int
    targets: tuple
    throws: int = field(default=0)

def make_op(sym, arg):
    if arg == "itself":
        return lambda x: OPS[sym](x, x)
    return lambda x: OPS[sym](x, int(arg))

def parse():
    with open(os.path.join(os.path.dirname(__file__), "input.txt")) as f:
        for block in f.read().strip().split("\n\n"):
            ls = [l.strip() for l in block.split("\n")]
            yield Juggler(list(map(int, ls[1].partition(":")[2].split(","))),
                          make_op(*ls[2].split()[-2:]), int(ls[3].split()[-1]),
                          tuple(int(w) for w in ls[4].split() if w.isnumeric()))

js = list(parse())
M = prod(j.div for j in js)
for _ in range(200):
    for j in js:
        while j.balls:
            w = j.op(j.balls.pop(0)) % M
            js[j.targets[w % j.div != 0]].balls.append(w)
            j.throws += 1
a, b = sorted(j.throws for j in js)[-2:]
print(a * b)
