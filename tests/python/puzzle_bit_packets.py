from math import prod

class Reader:
    def __init__(self, hexa):
        self.bits = bin(int(hexa, 16))[2:].zfill(len(hexa) * 4)
        self.pos = 0
    def take(self, n):
        self.pos += n
        return int(self.bits[self.pos - n:self.pos], 2)

class Packet:
    def depth(self): return 1
class Literal(Packet):
    def __init__(self, v): self.v = v
    def value(self): return self.v
    def __repr__(self): return str(self.v)
class Operator(Packet):
    FUNCS = [sum, prod, min, max]
    def __init__(self, kind, subs): self.kind, self.subs = kind, subs
    def value(self): return self.FUNCS[self.kind](p.value() for p in self.subs)
    def depth(self): return super().depth() + max(p.depth() for p in self.subs)
    def __repr__(self): return "%s%r" % ("+*<>"[self.kind], self.subs)

def read(r):
    t = r.take(4)
    if t > 3:
        return Literal(r.take(8))
    return Operator(t, [read(r) for _ in range(r.take(4))])

with open("input.txt") as f:
    for l in map(str.strip, f):
        p = read(Reader(l))
        print(p, p.value(), p.depth(), format(p.value(), "08b"))
