from functools import lru_cache
@lru_cache(maxsize=None)
def f(n):
    return 1 if n==0 else f(n//2)+f(n//3)
print(f(int(input())))
