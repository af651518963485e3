def counter(n):
    def step():
        nonlocal n
        n += 1
        return n
    return step, lambda: n
a, peek_a = counter(0)
b, peek_b = counter(100)
print(a(), a(), b(), peek_a(), peek_b())
def outer(x):
    def middle():
        def inner():
            nonlocal x
            x *= 2
        return inner
    middle()(); middle()()
    return x
print(outer(3))
def chain(n):
    if n == 0: return lambda: []
    rest = chain(n - 1)
    return lambda: [n] + rest()
print(chain(3)())
