class C:
    def f(self): return 1
c = C()
old = c.f
C.f = lambda self: 2
print(c.f(), old())
