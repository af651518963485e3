class Even:
    def __mul__(self, n):
        return "even" if n.n % 2 == 0 else NotImplemented
    def __lt__(self, n):
        return True if n.n == 0 else NotImplemented
class Number:
    def __init__(self, n): self.n = n
    def __rmul__(self, o): return "odd"
    def __gt__(self, o): return False
for i in range(3):
    print(Even() * Number(i), Even() < Number(i))
