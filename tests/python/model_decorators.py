def tag(name):
    print("evaluate", name)
    def decorate(f):
        print("apply", name)
        def wrapper(*args, **kwargs):
            return f"{name}({f(*args, **kwargs)})"
        return wrapper
    return decorate
@tag("a")
@tag("b")
def f(n, end="."): return end if n == 0 else f(n - 1, end=end)
@tag("unused")
def g(): pass
class C:
    @tag("m")
    def m(self, x): return x
@(lambda f: f())
def value(): return 42
print(f(1, end="!"), C().m(3), value)
