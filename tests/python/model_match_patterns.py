class P:
    __match_args__ = ("x", "y")
    def __init__(self, x, y): self.x, self.y = x, y
def kind(v):
    match v:
        case None: return "none"
        case True: return "true"
        case 1 | 2 as n: return f"small {n}"
        case str(): return "text"
        case []: return "empty"
        case [a, *rest] if a: return f"head {a} {rest}"
        case {"k": x, **rest}: return f"map {x} {rest}"
        case P(0, y=y): return f"axis {y}"
    return "other"
for v in None, True, 1, 2.0, "ab", (), (3, 4), [0], {"k": 1, "z": 2}, {}, P(0, 5), P(1, 5):
    print(kind(v))
