def collect(x, into=[]):
    into.append(x)
    return into
print(collect(1), collect(2), collect(3, []), collect(4))
n = 1
def early(a=n, *, b=print("evaluated once")): return a, b
n = 2
print(early(), early())
def make(k):
    def f(seen=[], k=k * 2):
        seen.append(k)
        return seen
    return f
p, q = make(1), make(2)
p(); print(p(), q())
