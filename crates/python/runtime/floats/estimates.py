"""Fixed-point arithmetic within a word, for the first try at an elementary function.

A scale of n means that an int stands for itself divided by 2**n. An offset is a number of at most
2**-9, at a scale of 68: how far an argument is from the nearest one that a table holds.
"""

from typing import Any

from ..bits import _POWERS
from ..intrinsics import _floor_div, _floor_mod, _get, _quotient, _remainder
from .precise import _shifted
from .rounding import _NAN, _bit_width, _nearest_float


def _short_product(a: int, b: int) -> int:
    """a * b / 2**60, to within 1."""
    a_high = _floor_div(a, 1 << 30)
    b_high = _floor_div(b, 1 << 30)
    middle = a_high * _floor_mod(b, 1 << 30) + b_high * _floor_mod(a, 1 << 30)
    return a_high * b_high + _floor_div(middle, 1 << 30) + 1


def _rounded_off(n: int, unit: int) -> int:
    return _floor_div(n + _quotient(unit, 2), unit)


def _steps_and_offset(x: Any, step_high: int, step_low: int) -> tuple[int, int]:
    """Splits abs(x) < 2**12. The step is the sum of its parts, at scales of 48 and 88."""
    high = _shifted(x.mantissa, x.exponent + 48)
    low = _shifted(x.mantissa - _shifted(high, -x.exponent - 48), x.exponent + 68)
    steps = _rounded_off(high, step_high)
    offset = (high - steps * step_high) * (1 << 20) + low - _quotient(steps * step_low, 1 << 20)
    return (steps, offset)


def _short_series(offset: int, alternation: int) -> tuple[int, int]:
    """sin and cos - 1 for an alternation of -1, and sinh and cosh - 1 for 1, at a scale of 68."""
    square = alternation * _short_product(offset, offset)  # at a scale of 76
    rough = _floor_div(square, 1 << 28)
    fourth = rough * rough  # at 96
    sixth = _quotient(fourth, 1 << 30) * rough  # at 114
    odd = _floor_div(square, 6) + _quotient(fourth, 120 << 20)
    even = square + _quotient(fourth, 12 << 20) + _floor_div(sixth, 360 << 38)
    return (offset + _floor_div(_short_product(offset, odd), 1 << 16), _floor_div(even, 512))


def _short_arc(a: int, b: int, alternation: int) -> int:
    """As `_arc_series`, at a scale of 68. Needs 2**60 <= b < 2**62, and a / b to be an offset."""
    top = _quotient(b, 1 << 30)
    first = _floor_div(a * 512, top)
    rest = (a * 512 - first * top) * (1 << 30) - first * _remainder(b, 1 << 30)
    offset = first * (1 << 29) + _floor_div(rest, top + top)
    square = _short_product(offset, offset)  # at a scale of 76
    rough = _quotient(square, 1 << 28)
    factor = alternation * _quotient(square, 3) + _quotient(rough * rough, 5 << 20)
    return offset + _floor_div(_short_product(offset, factor), 1 << 16)


def _settled(n: int, scale: int, error: int) -> Any:
    """The float that n rounds to, or NaN if an error of so many eighths could change that."""
    spare = 61 - _bit_width(abs(n))
    # A greater error could reach the tie below a power of two, which is only half as far off.
    if spare < 0 or spare > 5 or error * _get(_POWERS, spare) >= 512:
        return _NAN
    unit = _get(_POWERS, spare)
    wide = abs(n) * unit
    if 8 * abs(_remainder(wide, 256) - 128) <= error * unit:
        return _NAN
    return _nearest_float(-1 if n < 0 else 1, wide, 8 - scale - spare)
