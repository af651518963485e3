class UnionFind():
    def __init__(self, n):
        self.n = n
        self.parents = [-1] * n
    def find(self, x):
        if self.parents[x] < 0:
            return x
        self.parents[x] = self.find(self.parents[x])
        return self.parents[x]
    def union(self, x, y):
        x, y = self.find(x), self.find(y)
        if x == y:
            return
        if self.parents[x] > self.parents[y]:
            x, y = y, x
        self.parents[x] += self.parents[y]
        self.parents[y] = x
    def size(self, x):
        return -self.parents[self.find(x)]
    def roots(self):
        return [i for i, x in enumerate(self.parents) if x < 0]
    def __str__(self):
        return '\n'.join(f'{r}: {self.size(r)}' for r in self.roots())
N, M = map(int, input().split())
uf = UnionFind(N)
for _ in range(M):
    uf.union(*map(lambda x: int(x)-1, input().split()))
print(max(map(uf.size, range(N))))
print(uf)
