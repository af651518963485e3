from enum import Enum

class Dir(Enum):
    N = (-1, 0)
    E = (0, 1)
    S = (1, 0)
    W = (0, -1)
    def right(self):
        r, c = self.value
        return Dir((c, -r))

R, C = map(int, input().split())
grid = [input() for _ in range(R)]
r, c, d = 0, 0, Dir[input()]
seen = {}
while (r, c, d) not in seen:
    seen[r, c, d] = len(seen)
    nr, nc = r + d.value[0], c + d.value[1]
    if nr in range(R) and nc in range(C) and grid[nr][nc] != '#':
        r, c = nr, nc
    else:
        d = d.right()
match d:
    case Dir.N | Dir.S: print("vertical", end=" ")
    case _: print("horizontal", end=" ")
print(d, len(seen) - seen[r, c, d], list(Dir)[0])
