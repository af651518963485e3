class C:
    def __init__(self, n): self.n = n
    def get(self, extra=0): return self.n + extra
c = C(1)
m = c.get
c.n = 2
c = C(3)
print(m(), m(extra=5), C.get(c), list(map(C.get, [c, C(4)])))
xs = []; push = xs.append; kept = xs; xs = []
push(1)
print(xs, kept, list(map("-".join, ["ab", "cd"])), str.upper("a"))
