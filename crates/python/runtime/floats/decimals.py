"""Exact conversion between floats and decimal digits, held as ints."""

from typing import Any

from ..intrinsics import _call, _floor_div, _quotient, _raise, _remainder
from .conversion import _true_divide
from .long_numbers import _expect_big_numbers
from .rounding import _LEAST_EXPONENT, _is_finite, _ratio_float, _two_to, _with_sign
from .whole import _nearest_quotient


def _ten_to(places: int) -> int:
    """1 for a negative count, whose power belongs on the other side of a fraction."""
    return _call("pow", 10, max(places, 0))


def _decimal_float(sign: int, digits: int, places: int) -> Any:
    """Rounds digits / 10**places."""
    if 0 <= places <= 15 and 0 < digits < 1 << 53:
        return _true_divide(sign * digits, _ten_to(places))
    _expect_big_numbers()
    return _ratio_float(sign, digits * _ten_to(-places), _ten_to(places), 0)


def _decimal_digits(x: Any, places: int) -> int:
    """The int nearest to abs(x) * 10**places, for a finite x."""
    if x.mantissa == 0:
        return 0
    if not (0 <= places <= 3 and -61 <= x.exponent <= 0):
        _expect_big_numbers()
    return _nearest_quotient(x.mantissa * _scale_above(x, places), _scale_below(x, places))


def _scale_above(x: Any, places: int) -> int:
    """The numerator of what turns the mantissa into abs(x) * 10**places."""
    return _two_to(max(x.exponent, 0)) * _ten_to(places)


def _scale_below(x: Any, places: int) -> int:
    return _two_to(max(-x.exponent, 0)) * _ten_to(-places)


def _decimal_magnitude(x: Any) -> int:
    """An n for which 10**n <= abs(x) < 20 * 10**n. The fraction is close to log10(2)."""
    return _floor_div((x.exponent + 52) * 78913, 1 << 18)


def _round_to_places(x: Any, places: int) -> Any:
    if places > 323 or not _is_finite(x):
        return x
    if places < -308:
        return _with_sign(0.0, x.sign)
    rounded = _decimal_float(x.sign, _decimal_digits(x, places), places)
    if not _is_finite(rounded):
        _raise("OverflowError: rounded value too large to represent")
    return rounded


def _significant_digits(x: Any, count: int) -> tuple[int, int]:
    """So many digits of a finite x, and how many places of them follow the point."""
    if x.mantissa == 0:
        return (0, 0)
    _expect_big_numbers()
    places = count - 1 - _decimal_magnitude(x)
    digits = _decimal_digits(x, places)
    if digits >= _ten_to(count):
        return (_decimal_digits(x, places - 1), places - 1)
    return (digits, places)


def _shortest_digits(x: Any) -> tuple[int, int]:
    """The fewest digits that read back as a finite x, and how many places follow the point."""
    if x.mantissa == 0:
        return (0, 0)
    _expect_big_numbers()
    places = 16 - _decimal_magnitude(x)
    scale = _scale_above(x, places)
    divisor = 4 * _scale_below(x, places)
    middle = 4 * x.mantissa * scale

    # Anything up to halfway to a neighbour reads back as x, and a tie does if x is even.
    step = _two_to(max(_LEAST_EXPONENT - x.exponent, 0))
    is_odd = _remainder(_quotient(x.mantissa, step), 2)
    above = 2 * step * scale
    below = scale if x.mantissa == 1 << 52 and x.exponent > _LEAST_EXPONENT else above
    too_low = _quotient(middle - below + is_odd - 1, divisor)
    highest = _quotient(middle + above - is_odd, divisor)

    unit = 1
    while _quotient(highest, 10) > _quotient(too_low, 10):
        highest = _quotient(highest, 10)
        too_low = _quotient(too_low, 10)
        unit *= 10
        places -= 1
    return (max(_nearest_quotient(middle, divisor * unit), too_low + 1), places)
