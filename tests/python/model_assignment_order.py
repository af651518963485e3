def t(label, x):
    print(label, end=" ")
    return x
xs = [0, 0, 0]
t("list", xs)[t("index", 0)] = t("value", 1); print()
t("list", xs)[t("index", 1)] += t("value", 1); print()
i = 0
i, xs[i] = 2, 7
print(i, xs)
i = xs[i] = 0
print(i, xs)
a, a = 1, 2
xs[0], xs[xs[0]] = 1, 9
(p, [q, *r]), *s, u = (1, "abc"), 5
print(a, xs, p, q, r, s, u)
