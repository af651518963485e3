x = "global"
class C:
    before = x
    x = "class"
    items = [1, 2]
    seen = [x for _ in items]
    later = lambda self: x
    def method(self, default=x): return x, default, self.x
print(C.before, C.seen, C().later(), C().method())
def f():
    x = "local"
    class D:
        y = x
        def m(self): return x
    x = "changed"
    return D.y, D().m()
print(f())
