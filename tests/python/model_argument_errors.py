def f(a, b, *, c=0): return a + b + c
for args, named in ([1, 2], {}), ([1], {}), ([], {}), ([1, 2, 3], {}), ([1, 2], {"a": 1}), ([1, 2], {"z": 1}):
    try:
        print(f(*args, **named))
    except TypeError as e:
        print(e)
