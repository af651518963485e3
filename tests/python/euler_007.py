import itertools, math
def is_prime(n):
    return n > 1 and all(n % d for d in range(2, int(math.sqrt(n)) + 1))
c = 0
for n in itertools.count(2):
    c += is_prime(n)
    if c == 101: break
print("The %dth prime is %s" % (c, n))
