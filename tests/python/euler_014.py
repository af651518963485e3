cache = {1: 1}
def chain(n):
    if n not in cache:
        cache[n] = 1 + chain(3*n+1 if n & 1 else n >> 1)
    return cache[n]
print(max(range(1, 300), key=chain))
