import sys

input = sys.stdin.readline


class UnionFind:
    def __init__(self, n):
        self.parent = [-1] * n

    def find(self, x):
        if self.parent[x] < 0:
            return x
        self.parent[x] = self.find(self.parent[x])
        return self.parent[x]

    def union(self, x, y):
        x, y = self.find(x), self.find(y)
        if x == y:
            return
        if self.parent[x] > self.parent[y]:
            x, y = y, x
        self.parent[x] += self.parent[y]
        self.parent[y] = x


n = int(input())
groups = UnionFind(n)
for _ in range(n):
    kind, u, v = map(int, input().split())
    if kind:
        print("Yes" if groups.find(u) == groups.find(v) else "No")
    else:
        groups.union(u, v)
print(-min(groups.parent))
