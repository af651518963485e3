from fractions import Fraction as F
from math import floor, ceil
a, b = F(3, -6), F(7, 3)
print(a, [b], a + b, 1 - a, a - 2, 3 * b, a / b, 2 / b, b // a, b % a, 5 % b, b ** -2, abs(a), F(b, 7))
print(a < b, 2 >= b, F(4, 2) == 2, {2: "two"}[F(4, 2)], sorted([b, 1, a]), sum([a, b]), bool(F()))
print(int(a), floor(a), ceil(b), [round(F(n, 2)) for n in range(-3, 4)], round(b, 2), float(b), a + 0.25)
print(b.numerator, b.denominator, f"{b}")
for top in 0, 6, -4:
    try: F(top, 5) / 0
    except ZeroDivisionError as e: print(e)
