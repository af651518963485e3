import math
z = 0
for f in (lambda: 1 // z, lambda: 1 % z, lambda: 1 / z, lambda: 1.0 / z, lambda: 1.0 // z, lambda: 1.0 % z,
          lambda: divmod(1, z), lambda: z ** -1, lambda: 1 << z - 1, lambda: pow(2, -1, 4), lambda: pow(2, 2, z),
          lambda: int(""), lambda: int(" 1'x "), lambda: int("9", 8), lambda: float("1,5"), lambda: chr(-1),
          lambda: math.sqrt(-1), lambda: math.log(z), lambda: math.exp(1000), lambda: float(10 ** 400),
          lambda: int(math.inf), lambda: math.factorial(-1), lambda: math.isqrt(-1), input):
    try: f()
    except Exception as e: print(type(e).__name__, e)
