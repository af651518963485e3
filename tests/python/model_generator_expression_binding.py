def source():
    print("outermost is evaluated at once")
    return [1, 2]
k, inner = 1, [0]
g = (x * k + y for x in source() for y in inner)
print("made")
k, inner = 10, [1, 2]
print(next(g))
k = 100
print(list(g))
m = map(lambda x: print("mapped", x) or x, [1, 2])
print("lazy"); print(any(m), list(m))
