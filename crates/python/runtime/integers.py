"""The methods of ints and bools. The compiler itself adds, subtracts, multiplies and compares."""

from typing import Any

from .arithmetic import _integer, _returned_int
from .bits import _and, _power, _power_of_two, _shift_count, _shifted_right
from .digits import _decimal, _digits, _parse_decimal, _parse_integer
from .floats.conversion import _true_divide
from .floats.powers import _negative_power
from .intrinsics import (
    One,
    Static,
    _call,
    _fault,
    _floor_div,
    _floor_mod,
    _has,
    _invoke,
    _is,
    _is_constant,
    _natural,
    _option,
    _raise,
    _type_name,
    _word,
)
from .protocol import _absent


class int:
    _unsupported = "to_bytes from_bytes as_integer_ratio conjugate"

    def __new__(cls, x: One = 0, /, base: One = _absent) -> Any:
        if _is(x, "bytes"):
            x = x.text
        if _is(x, "str"):
            return _parse_decimal(x) if base is _absent else _parse_integer(x, base)
        if base is not _absent:
            _raise("TypeError: int() can't convert non-string with explicit base")
        if _is(x, "int"):
            return _word(x)
        if _has(x, "__int__"):
            return _returned_int(_invoke(x, "__int__"), "__int__")
        if _has(x, "__index__"):
            return _integer(x)
        if _has(x, "__trunc__"):
            return _returned_int(_invoke(x, "__trunc__"), "__trunc__")
        _raise(
            "TypeError: int() argument must be a string, a bytes-like object or a real number,"
            " not '{}'",
            _type_name(x),
        )

    def __repr__(self) -> str:
        return _decimal(_word(self))

    def __neg__(self) -> Any:
        return 0 - _word(self)

    def __pos__(self) -> Any:
        return _word(self)

    def __invert__(self) -> Any:
        return -1 - _word(self)

    def __round__(self, ndigits: Any = 0) -> Any:
        if _integer(ndigits) >= 0:
            return _word(self)
        unit = _power(10, -ndigits)
        units, rest = divmod(self, unit)
        if 2 * rest > unit or (2 * rest == unit and units % 2 == 1):
            units += 1
        return units * unit

    def __add__(self, other: One) -> Any:
        """Only a program that names this method, or the next two, comes here with two ints."""
        return _word(self) + _word(other) if _is(other, "int") else NotImplemented

    def __sub__(self, other: One) -> Any:
        return _word(self) - _word(other) if _is(other, "int") else NotImplemented

    def __mul__(self, other: One) -> Any:
        return _word(self) * _word(other) if _is(other, "int") else NotImplemented

    def __truediv__(self, other: One) -> Any:
        if not _is(other, "int"):
            return NotImplemented
        return _true_divide(_word(self), other)

    def __floordiv__(self, other: One) -> Any:
        if not _is(other, "int"):
            return NotImplemented
        if other == 0:
            _raise("ZeroDivisionError: integer division or modulo by zero")
        return _floor_div(_word(self), other)

    def __mod__(self, other: One) -> Any:
        if not _is(other, "int"):
            return NotImplemented
        if other == 0:
            _raise("ZeroDivisionError: integer modulo by zero")
        return _floor_mod(_word(self), other)

    def __divmod__(self, other: One) -> Any:
        if not _is(other, "int"):
            return NotImplemented
        quotient = _word(self) // other
        return (quotient, _word(self) - quotient * other)

    def __pow__(self, other: Static) -> Any:
        if not _is(other, "int"):
            return NotImplemented
        if other < 0:
            # Otherwise every power would be an int or a float, and bring in all that floats need.
            if _is_constant(other) or _option("floats"):
                return _negative_power(_word(self), other)
            _fault("a negative power is a float: write its base as one, as in 2.0 ** n")
        return _power(_word(self), other)

    def __and__(self, other: One) -> Any:
        if not _is(other, "int"):
            return NotImplemented
        return _bitwise(self, other, _and(_word(self), other))

    def __or__(self, other: One) -> Any:
        if not _is(other, "int"):
            return NotImplemented
        return _bitwise(self, other, _word(self) - _and(_word(self), other) + other)

    def __xor__(self, other: One) -> Any:
        if not _is(other, "int"):
            return NotImplemented
        both = _and(_word(self), other)
        return _bitwise(self, other, (_word(self) - both) + (other - both))

    def __lshift__(self, other: One) -> Any:
        if not _is(other, "int"):
            return NotImplemented
        # 0 needs no power, however large.
        bits = _shift_count(other)
        return 0 if _word(self) == 0 else _word(self) * _power_of_two(bits)

    def __rshift__(self, other: One) -> Any:
        if not _is(other, "int"):
            return NotImplemented
        return _shifted_right(_word(self), _shift_count(other))

    def bit_length(self) -> Any:
        return _natural(_call("bit_length", _word(self)))

    def bit_count(self) -> Any:
        return _digits(abs(_word(self)), 2).count("1")

    @property
    def real(self) -> Any:
        return _word(self)

    @property
    def numerator(self) -> Any:
        return _word(self)

    @property
    def imag(self) -> Any:
        return 0

    @property
    def denominator(self) -> Any:
        return 1


class bool(int):
    def __new__(cls, x: Any = False, /) -> Any:
        return True if x else False

    def __repr__(self) -> str:
        return "True" if self else "False"


def _bitwise(a: One, b: One, result: Any) -> Any:
    """A bit operator's result, which is a bool where both operands are."""
    return result != 0 if _is(a, "bool") and _is(b, "bool") else result
