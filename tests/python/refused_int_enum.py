import heapq
from dataclasses import dataclass, field
from enum import IntEnum

class Kind(IntEnum):
    LEAVE = 0
    ARRIVE = 1

@dataclass(order=True)
class Event:
    time: int
    kind: Kind
    who: str = field(compare=False)

pq = []
try:
    while True:
        who, a, b = input().split()
        heapq.heappush(pq, Event(int(a), Kind.ARRIVE, who))
        heapq.heappush(pq, Event(int(b), Kind.LEAVE, who))
except EOFError:
    pass
now = peak = 0
while pq:
    e = heapq.heappop(pq)
    now += 2 * e.kind - 1
    if now > peak: peak, at = now, e
print(peak, at, at.kind.name)
