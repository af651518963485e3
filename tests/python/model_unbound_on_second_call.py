def f(n):
    if n > 0:
        kept = n
    return kept
print(f(1))
print(f(0))
