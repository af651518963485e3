def gcd(m, n):
    while n: m, n = n, m % n
    return m

class Fraction:
    def __init__(self, top, bottom=1):
        if bottom == 0:
            raise ZeroDivisionError("bottom is zero")
        g = gcd(top, bottom)
        self.num = top // g
        self.den = bottom // g
    def __str__(self):
        return str(self.num) + "/" + str(self.den)
    def __add__(self, other):
        if isinstance(other, int):
            other = Fraction(other)
        return Fraction(self.num * other.den + self.den * other.num, self.den * other.den)
    __radd__ = __add__
    def __truediv__(self, other):
        return Fraction(self.num * other.den, self.den * other.num)
    def __gt__(self, other):
        return self.num * other.den > other.num * self.den
    def __float__(self):
        return self.num / self.den

fs = [Fraction(*map(int, w.split("/"))) for w in input("Fractions: ").split()]
print(sum(fs), float(sum(fs)), max(fs), min(fs), fs[0] + 2)
try:
    print(fs[0] / fs[1], fs[0] / fs[-1])
except ArithmeticError as e:
    print("Cannot:", e)
