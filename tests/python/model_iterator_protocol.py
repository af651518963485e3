class Down:
    def __init__(self, n): self.n = n
    def __iter__(self): print("iter"); return self
    def __next__(self):
        if self.n == 0:
            print("stop")
            raise StopIteration
        self.n -= 1
        return self.n
for x in Down(2): print(x)
else: print("else")
a, b = Down(2)
first, *rest = Down(3)
print(a, b, first, rest, sum(Down(4)), next(Down(0), "default"))
long = Down(5)
print(list(zip(long, Down(1))), long.n)
