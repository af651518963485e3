from math import lcm
from itertools import combinations

class Moon(object):
    def __init__(self, x=0, y=0, z=0):
        self.p = [x, y, z]
        self.v = [0] * 3
    @classmethod
    def parse(cls, text):
        return cls(**{k: int(v) for k, v in (kv.split("=") for kv in text.strip("<>\n").split(", "))})
    def energy(self):
        return sum(map(abs, self.p)) * sum(map(abs, self.v))
    def __str__(self):
        return "pos=<{:3}, {:3}, {:3}>".format(*self.p)

moons = list(map(Moon.parse, open("input.txt")))
period = {}
t = 0
while len(period) < 3 and t < 400:
    for a, b in combinations(moons, 2):
        for i in range(3):
            d = (a.p[i] < b.p[i]) - (a.p[i] > b.p[i])
            a.v[i] += d; b.v[i] -= d
    for m in moons:
        m.p = [p + v for p, v in zip(m.p, m.v)]
    t += 1
    if t == 10:
        print(*moons, sum(m.energy() for m in moons), sep="\n")
    for i in range(3):
        if i not in period and not any(m.v[i] for m in moons):
            period[i] = t * 2
print(period, lcm(*period.values()))
