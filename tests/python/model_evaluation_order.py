def t(x):
    print(x, end=" ")
    return x
def f(*a, **k): print()
f(t(1) + t(2) * t(3), t(2) ** t(1) ** t(0))
f({t("k"): t("v"), t("l"): t("w")}, [t(1), t(2)][t(0):t(1):t(2)])
f(t(1) if t(0) else t(2), t(0) and t(1) or t(2))
f(t(1) < t(2) < t(0) < t(9), t(1) in t([1]))
f(t(1), b=t(2), *t([3]), a=t(4))
f(f"{t(1)}{t(2):{t(3)}}", {t(k): t(k + 1) for k in t([5])})
def g(a, b): print(a, b)
g(b=t("b"), a=t("a"))
