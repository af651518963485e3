class T:
    def __init__(self): self._v = 0
    @property
    def v(self): print("get"); return self._v
    @v.setter
    def v(self, x): print("set", x); self._v = min(x, 10)
    @property
    def fixed(self): return 1
class U(T):
    @property
    def fixed(self): return super().fixed + 1
t = U()
y = t.v = 50
t.v -= 3
t.v
print(y, t.v, t.fixed)
try:
    t.fixed = 2
except AttributeError as e:
    print(e)
