class Q:
    def __lt__(self, o): return "less"
    def __gt__(self, o): return ""
    def __eq__(self, o): return [1, 2]
q = Q()
print(q < q, repr(q > q), q == q, q != q)
print(q < q < q, repr(q > q < q), [q] == [Q()])
