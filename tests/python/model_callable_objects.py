class Adder:
    def __init__(self, n): self.n = n
    def __call__(self, x, times=1):
        self.n += 1
        return x + self.n * times
a = Adder(0)
print(a(1), a(1, times=10), list(map(a, [0, 0])), sorted([3, 1], key=a), a.n)
print(callable(a), callable(Adder), callable(len), callable(a.n))
