import functools
@functools.cache
def f(n,k=1):return n if n<2 else f(n-1)+f(n-2)
@functools.lru_cache(None)
def g(s):return s[::-1]
print(f(int(input())),g("ab"))
