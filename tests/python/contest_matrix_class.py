class Matrix:
    MOD = 10**9 + 7
    def __init__(self, rows): self.rows = [list(r) for r in rows]
    @classmethod
    def eye(cls, n): return cls([int(i == j) for j in range(n)] for i in range(n))
    @staticmethod
    def dot(a, b): return sum(map(int.__mul__, a, b)) % Matrix.MOD
    def __getitem__(self, ij): return self.rows[ij[0]][ij[1]]
    def __setitem__(self, ij, v):
        i, j = ij
        self.rows[i][j] = v
    def __matmul__(self, o): return type(self)([self.dot(r, c) for c in zip(*o.rows)] for r in self.rows)
    def __pow__(self, k):
        r, b = self.eye(len(self.rows)), self
        while k:
            if k & 1: r @= b
            b @= b
            k >>= 1
        return r
n, m, k = map(int, input().split())
A = Matrix([[0] * n] * n)
for _ in range(m):
    a, b = (int(x) - 1 for x in input().split())
    A[a, b] += 1
print((A ** k)[0, n - 1])
