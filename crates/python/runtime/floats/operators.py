"""Adds, multiplies, divides and compares floats, with no intermediate value of 2**62 or more."""

from typing import Any

from ..bits import _POWERS
from ..intrinsics import One, _cold, _get, _is, _quotient, _raise, _remainder, _word
from .rounding import (
    _NAN,
    _is_finite,
    _is_infinite,
    _is_nan,
    _marked_quotient,
    _nearest_float,
    _with_sign,
    _word_float,
)


def _float_sum(a: Any, b: Any, b_sign: int) -> Any:
    """Adds b as if it had that sign. Zero, infinity and NaN fall out of their distant exponents."""
    sign = a.sign
    direction = sign * b_sign
    gap = a.exponent - b.exponent
    if gap < 0:
        if gap < -54:
            return _with_sign(b, b_sign)
        a, b = b, a
        sign = b_sign
        gap = -gap
    if gap <= 7:
        if not _is_finite(a):
            return a if direction > 0 else _NAN
        addend = b.mantissa * _get(_POWERS, 7 - gap)
    elif gap <= 54:
        addend = _marked_quotient(b.mantissa, _get(_POWERS, gap - 6))
    else:
        return a
    wide = a.mantissa * 128 + direction * addend
    if wide >= 1 << 59:
        return _nearest_float(sign, wide, a.exponent + 1)
    if wide == 0:
        return a if direction > 0 else 0.0
    if wide < 0:
        sign = -sign
        wide = -wide
    return _word_float(sign, wide, a.exponent - 7)


def _float_product(a: Any, b: Any) -> Any:
    a_high = _quotient(a.mantissa, 1 << 23)
    b_high = _quotient(b.mantissa, 1 << 23)
    high = a_high * b_high
    exponent = a.exponent + b.exponent + 53
    if high == 0 or exponent > 2500:
        return _special_product(a, b)
    a_low = _remainder(a.mantissa, 1 << 23)
    b_low = _remainder(b.mantissa, 1 << 23)
    low = a_low * b_low
    middle = a_high * b_low + a_low * b_high + _quotient(low, 1 << 23)
    wide = 2 * (high + _quotient(middle, 1 << 23))
    if _remainder(middle, 1 << 23) != 0 or _remainder(low, 1 << 23) != 0:
        wide += 1
    return _nearest_float(a.sign * b.sign, wide, exponent)


@_cold
def _special_product(a: Any, b: Any) -> Any:
    """One of the factors is zero, infinite or NaN."""
    if a.exponent < b.exponent:
        a, b = b, a
    if _is_finite(a):
        return _with_sign(b, a.sign * b.sign)
    return _NAN if b.mantissa == 0 else _with_sign(a, a.sign * b.sign)


def _float_quotient(a: Any, b: Any) -> Any:
    if b.mantissa == 0 or a.mantissa == 0 or not _is_finite(a) or not _is_finite(b):
        return _special_quotient(a, b)
    return _mantissa_ratio(a.sign * b.sign, a.mantissa, b.mantissa, a.exponent - b.exponent)


@_cold
def _special_quotient(a: Any, b: Any) -> Any:
    if b.mantissa == 0:
        _raise("ZeroDivisionError: float division by zero")
    if _is_finite(b):
        return _with_sign(a, a.sign * b.sign)
    if _is_finite(a) and _is_infinite(b):
        return _with_sign(0.0, a.sign * b.sign)
    return _NAN


def _mantissa_ratio(sign: int, a: int, b: int, exponent: int) -> Any:
    """Rounds a / b * 2**exponent, by long division with digits of 30 and 29 bits.

    Each digit is estimated from the top of the divisor, rounded up so that no remainder is
    negative. The second digit makes up for the first, and is itself short by one at most.
    """
    top = _quotient(b, 1 << 21) + 1
    excess = top * (1 << 21) - b
    rest = a * 512
    first = _quotient(rest, top)
    rest = ((rest - first * top) * (1 << 21) + first * excess) * 256
    second = _quotient(rest, top)
    rest = (rest - second * top) * (1 << 21) + second * excess
    wide = first * (1 << 30) + second + second
    if rest >= b:
        rest -= b
        wide += 2
    if rest != 0:
        wide += 1
    return _nearest_float(sign, wide, exponent - 52)


def _float_order(a: Any, b: One, unordered: int) -> int:
    """A number with the sign of a - b, where b is a float or an int, or `unordered` for a NaN."""
    if _is(b, "float"):
        return _order_of_floats(a, b, unordered)
    if _is_infinite(a):
        return a.sign
    return _order_with_int(a, _word(b), unordered)


def _order_of_floats(a: Any, b: Any, unordered: int) -> int:
    if _is_nan(a) or _is_nan(b):
        return unordered
    if a.sign != b.sign:
        return a.sign * (a.mantissa + b.mantissa)
    if a.exponent != b.exponent:
        return a.sign * (a.exponent - b.exponent)
    return a.sign * (a.mantissa - b.mantissa)


def _order_with_int(x: Any, n: int, unordered: int) -> int:
    """Whichever has the lower exponent is scaled down, so that nothing grows."""
    if _is_nan(x):
        return unordered
    if n == 0:
        return x.sign * x.mantissa
    exponent = x.exponent
    if exponent < -52:
        return -n
    n *= x.sign
    if n < 0:
        return x.sign
    if exponent <= 0:
        unit = _get(_POWERS, -exponent)
        whole = _quotient(x.mantissa, unit)
        return x.sign * (whole - n if whole != n else x.mantissa - whole * unit)
    dropped = 0
    while exponent > 0 and n > 0:
        unit = _get(_POWERS, min(exponent, 56))
        dropped += _remainder(n, unit)
        n = _quotient(n, unit)
        exponent -= 56
    return x.sign * (x.mantissa - n if x.mantissa != n else -dropped)
