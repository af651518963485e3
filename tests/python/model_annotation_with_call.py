def f(a: str(1)): return a
print(f(2))
