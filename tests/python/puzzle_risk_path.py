import heapq, sys, math
from typing import NamedTuple, Iterator


class Pos(NamedTuple):
    r: int
    c: int

    def neighbours(self) -> Iterator["Pos"]:
        for dr, dc in ((0, 1), (1, 0), (0, -1), (-1, 0)):
            yield Pos(self.r + dr, self.c + dc)


def solve(grid: dict[Pos, int]) -> int | None:
    goal = max(grid)
    dist = dict.fromkeys(grid, math.inf)
    pq = [(0, Pos(0, 0))]
    while pq:
        d, p = heapq.heappop(pq)
        if p == goal:
            print(p)
            return d
        for q in filter(grid.__contains__, p.neighbours()):
            if d + grid[q] < dist[q]:
                dist[q] = d + grid[q]
                heapq.heappush(pq, (dist[q], q))
    return None


infile = sys.argv[1] if len(sys.argv) >= 2 else "15.in"
lines = open(infile).read().strip().split("\n")
print(solve({Pos(r, c): int(x) for r, l in enumerate(lines) for c, x in enumerate(l)}))
