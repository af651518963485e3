import sys
def tokens():
    for line in sys.stdin:
        yield from line.split()
class Scanner:
    def __init__(self): self._it = tokens()
    def __call__(self, kind=int, n=None):
        return kind(next(self._it)) if n is None else [self(kind) for _ in range(n)]
read = Scanner()
try:
    while True:
        name, n = read(str), read()
        xs = read(float, n=n)
        avg = sum(xs) / n
        print("%s %.3f%%" % (name, 100 * sum(x > avg for x in xs) / n))
except StopIteration:
    pass
