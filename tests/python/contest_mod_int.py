MOD = 998244353
class Mint:
    __slots__ = ["v"]
    def __init__(self, v=0): self.v = int(v) % MOD
    def __int__(self): return self.v
    __index__ = __int__
    def __repr__(self): return str(self.v)
    def __add__(self, o): return Mint(self.v + int(o))
    def __sub__(self, o): return Mint(self.v - int(o))
    def __rsub__(self, o): return Mint(int(o) - self.v)
    def __mul__(self, o): return Mint(self.v * (o.v if isinstance(o, Mint) else o))
    def __pow__(self, e): return Mint(pow(self.v, e, MOD))
    def __truediv__(self, o): return self * Mint(o) ** (MOD - 2)
    def __rtruediv__(self, o): return Mint(o) / self
    __radd__, __rmul__ = __add__, __mul__
n = int(input())
f = [Mint(1)]
for i in range(1, 2 * n + 1): f.append(i * f[-1])
print(f[2 * n] / f[n] / f[n + 1], sum(1 / x for x in f[:4]), 1 - f[3], f[f[2]], f[:5])
