class N:
    def __init__(self, n): self.n = n
    def __lt__(self, o): print(f"{self.n}<{o.n}", end=" "); return self.n < o.n
    def __gt__(self, o): print(f"{self.n}>{o.n}", end=" "); return self.n > o.n
    def __eq__(self, o): print(f"{self.n}=={o.n}", end=" "); return self.n == o.n
xs = [N(2), N(3), N(1)]
print(max(xs).n)
print(min(xs).n)
print(max(xs[0], xs[1]).n)
print(sorted(xs[:2])[0].n)
print((xs[0], xs[1]) > (xs[0], xs[2]))
print([N(1), N(2)] != [N(1), N(3)])
