def fib():
    a, b = 0, 1
    while True:
        yield a
        a, b = b, a + b
from itertools import takewhile
print(sum(takewhile(lambda x: x < 100, fib())), next(i for i, x in enumerate(fib()) if x > 1000))
