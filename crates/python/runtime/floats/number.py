"""The class `float`: IEEE 754 doubles, worked out with ints."""

from typing import Any

from ..arithmetic import _integer
from ..intrinsics import One, Static, _is, _is_users, _raise, _refuse, _type_name, _word
from .conversion import _float_int, _integer_ratio, _is_real, _is_whole, _nearest_int, _real
from .decimals import _round_to_places
from .operators import _float_order, _float_product, _float_quotient, _float_sum
from .powers import _float_power, _float_square
from .printing import _float_repr
from .reading import _parse_float
from .remainders import _float_divmod, _float_floor_quotient, _float_modulo
from .rounding import _is_finite, _with_sign
from .whole import _CEILING, _FLOOR


class float:
    """The value is sign * mantissa * 2**exponent, with a sign of 1 or -1. It never changes.

    The mantissa is from 2**52 up to 2**53, in a subnormal number too, or 0 for zero. Zero, infinity
    and NaN have the exponents that rounding.py names, and NaN is positive. The compiler lays out
    literals in the same way.
    """

    _unsupported = "hex fromhex real imag conjugate"
    sign: int
    mantissa: int
    exponent: int

    def __new__(cls, x: One = 0) -> Any:
        if _is_users(cls):
            _refuse("a class cannot inherit from `float`", "keep the float in an attribute")
        if _is(x, "str"):
            return _parse_float(x, "")
        if _is(x, "bytes"):
            return _parse_float(x.text, "b")
        if not _is_real(x):
            _raise(
                "TypeError: float() argument must be a string or a real number, not '{}'",
                _type_name(x),
            )
        return _real(x)

    def __add__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        if _absorbs(self, other):
            return self
        addend = _real(other)
        return _float_sum(self, addend, addend.sign)

    def __radd__(self, other: One) -> Any:
        return self.__add__(other)

    def __sub__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        if _absorbs(self, other):
            return self
        subtrahend = _real(other)
        return _float_sum(self, subtrahend, -subtrahend.sign)

    def __rsub__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_sum(_real(other), self, -self.sign)

    def __mul__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_product(self, _real(other))

    def __rmul__(self, other: One) -> Any:
        return self.__mul__(other)

    def __truediv__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_quotient(self, _real(other))

    def __rtruediv__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_quotient(_real(other), self)

    def __floordiv__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_floor_quotient(self, _real(other))

    def __rfloordiv__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_floor_quotient(_real(other), self)

    def __mod__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_modulo(self, _real(other))

    def __rmod__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_modulo(_real(other), self)

    def __divmod__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_divmod(self, _real(other))

    def __rdivmod__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_divmod(_real(other), self)

    def __pow__(self, other: Static) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        if _is(other, "int") and other == 2:
            return _float_square(self)
        return _float_power(self, _real(other))

    def __rpow__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_power(_real(other), self)

    def __eq__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_order(self, other, 1) == 0

    def __ne__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_order(self, other, 1) != 0

    def __lt__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_order(self, other, 1) < 0

    def __le__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_order(self, other, 1) <= 0

    def __gt__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_order(self, other, -1) > 0

    def __ge__(self, other: One) -> Any:
        if not _is(other, "int float"):
            return NotImplemented
        return _float_order(self, other, -1) >= 0

    def __neg__(self) -> Any:
        return _with_sign(self, -self.sign)

    def __pos__(self) -> Any:
        return self

    def __abs__(self) -> Any:
        return _with_sign(self, 1)

    def __bool__(self) -> bool:
        return self.mantissa != 0

    def __float__(self) -> Any:
        return self

    def __int__(self) -> int:
        return _float_int(self, 0)

    def __trunc__(self) -> int:
        return _float_int(self, 0)

    def __floor__(self) -> int:
        return _float_int(self, _FLOOR)

    def __ceil__(self) -> int:
        return _float_int(self, _CEILING)

    def __round__(self, ndigits: One = None) -> Any:
        if ndigits is None:
            return _nearest_int(self)
        return _round_to_places(self, _integer(ndigits))

    def __hash__(self) -> int:
        if _is_whole(self):
            return _float_int(self, 0)
        return self.mantissa + self.sign * self.exponent * 1000003

    def __repr__(self) -> str:
        return _float_repr(self)

    def is_integer(self) -> bool:
        return _is_whole(self)

    def as_integer_ratio(self) -> tuple[int, int]:
        return _integer_ratio(self)


def _absorbs(x: Any, other: One) -> bool:
    """Whether adding an int leaves x as it is, so that an infinity among ints costs little."""
    return _is(other, "int") and not _is_finite(x) and abs(_word(other)) < 1 << 61
