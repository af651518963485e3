from collections import deque
from dataclasses import dataclass
from typing import Optional

@dataclass(eq=False)
class Edge:
    to: int
    cap: int
    rev: Optional["Edge"] = None

class Graph:
    def __init__(self, n: int) -> None:
        self.adj: list[list[Edge]] = [[] for _ in range(n)]
    def __len__(self): return len(self.adj)
    def levels(self, s):
        lv = [None] * len(self); lv[s] = 0
        q = deque([s])
        while q:
            for e in self.adj[u := q.popleft()]:
                if e.cap and lv[e.to] is None:
                    lv[e.to] = lv[u] + 1; q.append(e.to)
        return lv

class Flow(Graph):
    def add(self, u, v, c):
        e = Edge(v, c); e.rev = Edge(u, 0, e)
        self.adj[u].append(e); self.adj[v].append(e.rev)
    def run(self, s, t):
        def push(u, f):
            if u == t: return f
            for e in its[u]:
                if e.cap and lv[e.to] == lv[u] + 1 and (d := push(e.to, min(f, e.cap))):
                    e.cap -= d; e.rev.cap += d
                    return d
            return 0
        total = 0
        while (lv := self.levels(s))[t] is not None:
            its = list(map(iter, self.adj))
            total += sum(iter(lambda: push(s, float("inf")), 0))
        return total

n, m = map(int, input().split())
F = Flow(n + 1)
for _ in range(m): F.add(*map(int, input().split()))
print(F.run(1, n))
