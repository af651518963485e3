class Both:
    def __bool__(self): print("bool"); return False
    def __len__(self): print("len"); return 1
class Sized:
    def __init__(self, n): self.n = n
    def __len__(self): print("len", self.n); return self.n
class Neither: pass
print(bool(Both()), not Sized(0), bool(Neither()))
print((Sized(0) or Sized(2)).n, (Sized(0) and Sized(2)).n)
if Both() or Sized(3) and not Sized(0): print("taken")
print(any([Sized(0), Sized(1), Sized(2)]), len(list(filter(None, [Sized(0), Sized(4)]))))
print([bool(x) for x in (0, 0.0, -0.0, "", "0", [], [0], (), {}, None, range(0), float("nan"))])
