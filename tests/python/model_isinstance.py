class A: pass
class B(A): pass
class Other: pass
for x in A(), B(), Other(), 1, True, 1.0, "s", None, [1], (1,):
    print(type(x).__name__, isinstance(x, A), isinstance(x, (B, str)), isinstance(x, int), type(x) == int, isinstance(x, float | list))
print(issubclass(B, A), issubclass(A, B), issubclass(bool, int), B().__class__ is B, type(B()))
