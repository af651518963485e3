def f(a, b=2, /, c=3, *rest, d, e=5, **more): print(a, b, c, rest, d, e, more)
f(1, d=4)
f(1, 2, 3, 4, 5, d=6, z=7, y=8)
f(1, c=9, a=10, d=0)
f(*[1, 2], *(3, 4), **{"d": 1}, **{"q": 2})
f(*range(3), 7, d=1)
def g(*args, **kwargs):
    kwargs["new"] = 1
    return args, kwargs
given = {"k": 0}
print(g(), g(*"ab", **given), given)
