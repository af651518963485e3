class V:
    __slots__ = ("x", "y")
    def __init__(self, x=0, y=0): self.x = x; self.y = y
    def __add__(self, o): return V(self.x + o.x, self.y + o.y)
    def __sub__(self, o): return V(self.x - o.x, self.y - o.y)
    def __abs__(self): return max(abs(self.x), abs(self.y))
    def __hash__(self): return hash((self.x, self.y))
    def __eq__(self, o): return (self.x, self.y) == (o.x, o.y)
    def unit(self): return V(*(max(-1, min(1, c)) for c in (self.x, self.y)))

STEP = dict(zip("RLUD", [V(1), V(-1), V(y=1), V(y=-1)]))
fin = open("rope.in")
knots = [V()] * 6
trails = [{k} for k in knots]
while True:
    line = fin.readline()
    if line == "":
        break
    d, n = line.split(" ")
    for _ in range(int(n)):
        knots[0] += STEP[d]
        for i in range(1, len(knots)):
            gap = knots[i - 1] - knots[i]
            if abs(gap) > 1:
                knots[i] += gap.unit()
                trails[i].add(knots[i])
fin.close()
print(len(trails[1]), len(trails[-1]))
