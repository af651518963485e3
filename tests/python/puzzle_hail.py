from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

@dataclass(frozen=True)
class Stone:
    x: int
    y: int
    vx: int
    vy: int

    @property
    def slope(self) -> float:
        return self.vy / self.vx

def parse(text: str) -> list[Stone]:
    return [Stone(*map(int, l.replace("@", ",").split(","))) for l in text.strip().splitlines()]

hits = 0
for a, b in combinations(parse(Path(__file__).with_name("input.txt").read_text(encoding="utf-8")), 2):
    try:
        x = (b.y - b.slope * b.x - a.y + a.slope * a.x) / (a.slope - b.slope)
    except ZeroDivisionError:
        print("parallel:", a, b)
        continue
    y = a.y + a.slope * (x - a.x)
    if all((x - s.x) / s.vx >= 0 for s in (a, b)) and 1e14 <= x <= 4e14:
        hits += 1
        print(f"{x:.3f} {y}")
print(hits)
