from collections import defaultdict
class Table:
    def __init__(self, n):
        self.d = defaultdict(lambda: [0] * n)
        self.scale = lambda x: x * n
small, large = Table(1), Table(3)
small.d["a"][0] += 1
print(small.d["a"], large.d["a"], small.d["b"], small.scale(2), large.scale(2))
