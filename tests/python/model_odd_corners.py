class A:
    def f(self): pass
a = A()
print(type(type), {a.f: 1}[a.f], (1).__add__(2), list(map(int.__mul__, [2], [3])), (1).__sub__(1.5))
try: raise ValueError from 1
except TypeError as e: print(e)
print({1} in {frozenset({1})}, {2} in {frozenset({1})}, "{.real} {.imag.real!r:>3}".format(4, 5))
b = b" aB1 "
print(b.lstrip(), b.upper(), b.lower(), b.isdigit(), b.replace(b" ", b""), b.find(b"B"), b.find(32, 1))
