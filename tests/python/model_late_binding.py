late = [lambda: i for i in range(3)]
early = [lambda i=i: i for i in range(3)]
print([f() for f in late], [f() for f in early])
def make():
    fs = []
    for k in range(3):
        def f(): return k
        fs.append(f)
    k = 10
    return fs
print([f() for f in make()])
def callee(): return 1
def caller(): return callee()
print(caller())
def callee(): return 2
print(caller())
