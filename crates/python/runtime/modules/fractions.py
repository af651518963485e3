"""Exact ratios of ints."""

from typing import Any

from ..bits import _power
from ..intrinsics import One, Static, _is, _raise, _refuse
from ..protocol import _hash, _holds, _Ordered
from .math import gcd


class Fraction(_Ordered):
    _public = "numerator denominator"

    def __init__(self, numerator: One = 0, denominator: One = None) -> None:
        if not _is(numerator, "int Fraction") or not _is(denominator, "int Fraction None"):
            _refuse("a `Fraction` can be made only of ints and fractions", "pass it two ints")
        top: int = numerator.numerator
        bottom: int = numerator.denominator
        if denominator is not None:
            top *= denominator.denominator
            bottom *= denominator.numerator
        if bottom == 0:
            _raise("ZeroDivisionError: Fraction({}, 0)", top)
        common = gcd(top, bottom) if bottom > 0 else -gcd(top, bottom)
        self.numerator = top // common
        self.denominator = bottom // common

    def __add__(self, other: One) -> Any:
        if not _is(other, "int Fraction"):
            return float(self) + other if _is(other, "float") else NotImplemented
        top = self.numerator * other.denominator + other.numerator * self.denominator
        return Fraction(top, self.denominator * other.denominator)

    def __radd__(self, other: One) -> Any:
        return self.__add__(other)

    def __sub__(self, other: One) -> Any:
        if not _is(other, "int Fraction"):
            return float(self) - other if _is(other, "float") else NotImplemented
        return self + -other

    def __rsub__(self, other: One) -> Any:
        return other - float(self) if _is(other, "float") else (-self).__add__(other)

    def __mul__(self, other: One) -> Any:
        if not _is(other, "int Fraction"):
            return float(self) * other if _is(other, "float") else NotImplemented
        return Fraction(self.numerator * other.numerator, self.denominator * other.denominator)

    def __rmul__(self, other: One) -> Any:
        return self.__mul__(other)

    def __truediv__(self, other: One) -> Any:
        if not _is(other, "int Fraction"):
            return float(self) / other if _is(other, "float") else NotImplemented
        if other.numerator == 0:
            _raise("ZeroDivisionError: Fraction({}, 0)", int(self > 0) - int(self < 0))
        return Fraction(self, other)

    def __rtruediv__(self, other: One) -> Any:
        return _exact_or_float(other) / (float(self) if _is(other, "float") else self)

    def __floordiv__(self, other: One) -> Any:
        ratio = Fraction(other)
        return self.numerator * ratio.denominator // (self.denominator * ratio.numerator)

    def __rfloordiv__(self, other: One) -> Any:
        return Fraction(other) // self

    def __mod__(self, other: One) -> Any:
        return self - self // other * other

    def __rmod__(self, other: One) -> Any:
        return Fraction(other) % self

    def __divmod__(self, other: One) -> Any:
        return (self // other, self % other)

    def __rdivmod__(self, other: One) -> Any:
        return (other // self, other % self)

    def __pow__(self, power: One) -> Any:
        if _is(power, "float"):
            return float(self) ** power
        if not _is(power, "int"):
            self.__rpow__(power)
        top, bottom = _power(self.numerator, abs(power)), _power(self.denominator, abs(power))
        return Fraction(top, bottom) if power >= 0 else Fraction(bottom, top)

    def __rpow__(self, base: Any) -> Any:
        _refuse("a `Fraction` as an exponent is not supported", "convert it with `float`")

    def __neg__(self) -> Any:
        return Fraction(-self.numerator, self.denominator)

    def __pos__(self) -> Any:
        return self

    def __abs__(self) -> Any:
        return Fraction(abs(self.numerator), self.denominator)

    def __bool__(self) -> bool:
        return self.numerator != 0

    def __float__(self) -> float:
        return self.numerator / self.denominator

    def __floor__(self) -> int:
        return self.numerator // self.denominator

    def __ceil__(self) -> int:
        return -(-self.numerator // self.denominator)

    def __trunc__(self) -> int:
        return self.__floor__() if self.numerator >= 0 else self.__ceil__()

    def __round__(self, ndigits: One = None) -> Any:
        if ndigits is not None:
            scale = Fraction(10) ** ndigits
            return round(self * scale) / scale
        whole, rest = divmod(self.numerator, self.denominator)
        return whole + int(2 * rest + whole % 2 > self.denominator)

    def _excess(self, other: One) -> int:
        """A number with the sign of `self - other`."""
        if _is(other, "float"):
            _refuse("comparing a `Fraction` with a float is not supported", "use `float` on it")
        return self.numerator * other.denominator - other.numerator * self.denominator

    def __eq__(self, other: One) -> Any:
        return self._excess(other) == 0 if _is(other, "int float Fraction") else NotImplemented

    def _compare(self, sign: Static, other: One) -> Any:
        if not _is(other, "int float Fraction"):
            return NotImplemented
        return _holds(self._excess(other), sign, 0)

    def __hash__(self) -> int:
        return _hash(self.numerator) + 31 * (self.denominator - 1)

    def __str__(self) -> str:
        return str(self.numerator) + ("" if self.denominator == 1 else f"/{self.denominator}")

    def __repr__(self) -> str:
        return f"Fraction({self.numerator}, {self.denominator})"


def _exact_or_float(number: One) -> Any:
    return number if _is(number, "float") else Fraction(number)
