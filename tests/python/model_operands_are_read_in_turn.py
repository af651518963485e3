x = 1
def bump():
    global x
    x += 10
    return 0
print(x + bump() + x, [x, bump(), x])
x += bump()
print(x)
xs = [1]
def change():
    xs[0] = 100
    return 1
xs[0] += change()
print(xs, xs[0] + change(), len(xs) + (xs.pop() + len(xs)))
def local():
    y = 1
    return y + (y := 5) + y, (y, y := 7)
print(local())
