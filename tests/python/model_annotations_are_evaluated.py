def note(x):
    print("evaluated", x)
    return int
def f(a: note("a") = note("default")) -> note("return"): pass
x: note("module") = 1
def g():
    y: note("never") = 2
    return y
print(g())
