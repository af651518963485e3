from dataclasses import dataclass
import math

@dataclass
class Point:
    x: float
    y: float
    def to(self, o: "Point") -> float:
        return math.sqrt((self.x - o.x) ** 2 + (self.y - o.y) ** 2)

A, B, C = [Point(*map(int, input().split())) for _ in range(3)]
a, b, c = B.to(C), A.to(C), A.to(B)
s = (a + b + c) / 2
area = math.sqrt(max(0, s * (s - a) * (s - b) * (s - c)))
if area < 1e-6:
    print(-1)
    exit()
print(A, Point((a*A.x + b*B.x + c*C.x) / (2*s), (a*A.y + b*B.y + c*C.y) / (2*s)))
print(area, area / s, a * b * c / 4 / area, sep="\n")
