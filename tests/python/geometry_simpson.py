from math import exp, sqrt, pi, e, isclose

def integrate(f, a, b, eps=1e-9):
    def s(a, b): return (b - a) / 6 * (f(a) + 4 * f((a + b) / 2) + f(b))
    def go(a, b, whole, eps):
        c = (a + b) / 2
        l, r = s(a, c), s(c, b)
        if abs(l + r - whole) <= 15 * eps:
            return l + r + (l + r - whole) / 15
        return go(a, c, l, eps / 2) + go(c, b, r, eps / 2)
    return go(a, b, s(a, b), eps)

def bell(mu, sigma):
    return lambda x: exp(-((x - mu) / sigma) ** 2 / 2) / (sigma * sqrt(2 * pi))

a, b = map(float, input().split())
for f in bell(0, 1), bell(1, .5), sqrt, abs:
    print("%.10f" % integrate(f, a, b, eps=1e-7))
print(isclose(integrate(lambda x: 1 / x, 1, e), 1))
