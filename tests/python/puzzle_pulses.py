from abc import ABC, abstractmethod
from collections import deque

class Module(ABC):
    def __init__(self, name, outs):
        self.name, self.outs = name, outs
    def connect(self, src): pass
    @abstractmethod
    def receive(self, src, high): ...

class Relay(Module):
    def receive(self, src, high): return high

class Toggle(Module):
    on = False
    def receive(self, src, high):
        if not high:
            self.on = not self.on
            return self.on

class Nand(Module):
    def __init__(self, *args):
        super(Nand, self).__init__(*args)
        self.mem = {}
    def connect(self, src): self.mem[src] = False
    def receive(self, src, high):
        self.mem[src] = high
        return not all(self.mem.values())

mods = {}
for line in open("input.txt"):
    name, outs = line.strip().split(" -> ")
    cls = {"%": Toggle, "&": Nand}.get(name[0], Relay)
    m = cls(name.lstrip("%&"), outs.split(", "))
    mods[m.name] = m
for m in mods.values():
    for o in m.outs:
        if o in mods: mods[o].connect(m.name)
counts = [0, 0]
for _ in range(100):
    q = deque([("button", "start", False)])
    while q:
        src, dst, high = q.popleft()
        counts[high] += 1
        if dst in mods and (out := mods[dst].receive(src, high)) is not None:
            q.extend((dst, o, out) for o in mods[dst].outs)
print(counts, counts[0] * counts[1])
