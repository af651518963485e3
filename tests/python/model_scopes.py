x = "module"
def f():
    x = "f"
    def g():
        global x
        x += "!"
        return lambda: x
    return g()(), x
print(f(), x)
print([x for x in range(2)], x)
print([last := n * 2 for n in range(3)], last)
print(len("abc"))
len = lambda s: -1
print(len("abc"))
def creates():
    global fresh
    fresh = 3
creates(); print(fresh)
