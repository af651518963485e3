class LazySeg:
    def __init__(self, data, *, op, e, mapping, compose, ident=None):
        self.n = len(data)
        self.op, self.e, self.mapping, self.compose, self.ident = op, e, mapping, compose, ident
        self.t = [e] * (4 * self.n)
        self.lz = [ident] * (4 * self.n)
        def build(k, l, r):
            if r - l == 1:
                self.t[k] = data[l]; return
            build(2*k, l, (l+r)//2); build(2*k+1, (l+r)//2, r)
            self.t[k] = op(self.t[2*k], self.t[2*k+1])
        build(1, 0, self.n)
    def _put(self, k, f):
        self.t[k] = self.mapping(f, self.t[k])
        self.lz[k] = f if self.lz[k] is self.ident else self.compose(f, self.lz[k])
    def visit(self, a, b, f=None, k=1, l=0, r=None):
        if r is None: r = self.n
        if b <= l or r <= a: return self.e
        if a <= l and r <= b:
            if f is not None: self._put(k, f)
            return self.t[k]
        if self.lz[k] is not None:
            self._put(2*k, self.lz[k]); self._put(2*k+1, self.lz[k]); self.lz[k] = None
        m = l + r >> 1
        res = self.op(self.visit(a, b, f, 2*k, l, m), self.visit(a, b, f, 2*k+1, m, r))
        self.t[k] = self.op(self.t[2*k], self.t[2*k+1])
        return res

from operator import add
n, q = map(int, input().split())
a = list(map(int, input().split()))
common = {"compose": add}
trees = [LazySeg(a, op=min, e=float("inf"), mapping=add, **common),
         LazySeg([(x, 1) for x in a], op=lambda x, y: (x[0]+y[0], x[1]+y[1]), e=(0, 0),
                 mapping=lambda f, x: (x[0] + f*x[1], x[1]), **common)]
for _ in range(q):
    args = list(map(int, input().split()))
    print([t.visit(*args) for t in trees])
