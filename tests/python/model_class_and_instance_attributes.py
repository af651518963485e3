class C:
    n = 0
    shared = []
class D(C): pass
a, b, d = C(), C(), D()
a.n += 1; a.shared.append(1)
print(a.n, b.n, C.n, d.shared)
C.n = 5
print(a.n, b.n, D.n, d.n)
D.n += 1; C.n = 9
print(D.n, d.n, b.n)
del a.n
b.shared = [2]
print(a.n, a.shared, b.shared)
