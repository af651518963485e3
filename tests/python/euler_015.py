from math import factorial as f, comb, isqrt
print(f(40) // f(20) ** 2, comb(40, 20), isqrt(10**41), sum(map(int, str(f(100)))), str(2**1000)[-10:])
