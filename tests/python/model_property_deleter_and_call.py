class T:
    def _get(self): return "got"
    def _set(self, x): print("set", x)
    a = property(_get, _set)
    @property
    def b(self): return 1
    @b.deleter
    def b(self): print("deleted")
t = T()
t.a = 3
del t.b
print(t.a, t.b)
