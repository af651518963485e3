from dataclasses import dataclass

@dataclass
class Num:
    n: int
@dataclass
class Var:
    name: str
@dataclass
class Bin:
    op: str
    l: object
    r: object

def parse(it):
    t = next(it)
    if t in "+-*": return Bin(t, parse(it), parse(it))
    return Var(t) if t.isalpha() else Num(int(t))

def simp(e):
    if not isinstance(e, Bin): return e
    match Bin(e.op, simp(e.l), simp(e.r)):
        case Bin(op, Num(a), Num(b)): return Num({"+": a + b, "-": a - b, "*": a * b}[op])
        case Bin("*", Num(1), x) | Bin("+", x, Num(n=0)): return x
        case Bin("-", x, y) if x == y: return Num(0)
        case whole: return whole

for i, line in enumerate(open(0)):
    print(f"Case {i + 1}: {simp(parse(iter(line.split())))}")
