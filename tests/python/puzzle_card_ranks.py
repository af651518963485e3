from collections import Counter
from enum import Enum, auto
from functools import total_ordering

class Kind(Enum):
    HIGH = auto()
    PAIR = auto()
    TWO_PAIR = auto()
    TRIPLE = auto()
    BETTER = auto()

@total_ordering
class Hand:
    order = "23456789TJQKA"
    def __init__(self, line):
        self.cards, bid = line.split()
        self.bid = int(bid)
    @property
    def kind(self):
        match sorted(Counter(self.cards).values(), reverse=True):
            case [1, *_]: return Kind.HIGH
            case [2, 2, _]: return Kind.TWO_PAIR
            case [2, *_]: return Kind.PAIR
            case [3, 1, 1]: return Kind.TRIPLE
        return Kind.BETTER
    def key(self):
        return self.kind.value, [self.order.find(c) for c in self.cards]
    def __eq__(self, o): return self.key() == o.key()
    def __lt__(self, o): return self.key() < o.key()

with open("input.txt", "r") as f: hands = sorted(Hand(l) for l in f if l.strip())
for h in hands: print(h.cards, h.kind, h.kind.name.lower())
print(sum(i * h.bid for i, h in enumerate(hands, start=1)), hands[0] >= hands[1])
