def numbers():
    yield 1
    yield 2
g = numbers()
next(g)
print(g.send(5))
