"""The circular functions and their inverses."""

from typing import Any

from ..intrinsics import _call, _cold, _floor_mod, _quotient, _raise
from .long_numbers import _expect_big_numbers
from .precise import (
    _PRECISE_BITS,
    _arc_series,
    _precise,
    _precise_float,
    _precise_one,
    _precise_product,
    _precise_tolerance,
    _shifted,
)
from .quick import _quick_angle, _quick_sine
from .rounding import _NAN, _is_finite, _is_infinite, _is_nan, _two_to, _with_sign
from .whole import _nearest_quotient

# Enough of pi to take whole turns from the largest float, and keep a precise remainder.
_PI_BITS = 1240

_long_half_pi = 0
_precise_right_angle = 0


@_cold
def _half_pi(bits: int) -> int:
    """With so many bits after the point. It is summed once, as 1 + 1/3 + (1*2)/(3*5) + ..."""
    global _long_half_pi
    if _long_half_pi == 0:
        term = _two_to(_PI_BITS)
        count = 0
        while term != 0:
            _long_half_pi += term
            count += 1
            term = _quotient(term * count, 2 * count + 1)
    return _shifted(_long_half_pi, bits - _PI_BITS)


def _right_angle() -> int:
    global _precise_right_angle
    if _precise_right_angle == 0:
        _precise_right_angle = _half_pi(_PRECISE_BITS)
    return _precise_right_angle


def _float_sine(x: Any, quarters: int, sign: int) -> Any:
    """The sine of abs(x) plus so many right angles, times the sign."""
    estimate = _quick_sine(x, quarters, sign)
    return _precise_float(sign * _precise_sine(x, quarters)) if _is_nan(estimate) else estimate


def _precise_sine(x: Any, quarters: int) -> int:
    """The sine of abs(x) plus so many right angles, for any x but NaN."""
    if not _is_finite(x):
        _raise("ValueError: math domain error")
    extra = max(x.exponent + 32, 0)
    right_angle = _right_angle() if extra == 0 else _half_pi(_PRECISE_BITS + extra)
    angle = _shifted(x.mantissa, x.exponent + _PRECISE_BITS + extra)
    whole = _nearest_quotient(angle, right_angle)
    angle = _shifted(angle - whole * right_angle, -extra)
    quarters = _floor_mod(quarters + whole, 4)
    if _floor_mod(quarters, 2) == 1:
        return (2 - quarters) * _circular_series(abs(angle), 0)
    return (1 - quarters) * (-1 if angle < 0 else 1) * _circular_series(abs(angle), 1)


def _circular_series(angle: int, power: int) -> int:
    """The sine if the first power is 1, and the cosine if it is 0."""
    square = _precise_product(angle, angle)
    term = angle if power == 1 else _precise_one()
    tolerance = _precise_tolerance(term)
    total = 0
    while term > tolerance:
        total = total + term if _floor_mod(power, 4) < 2 else total - term
        power += 2
        term = _quotient(_precise_product(term, square), power * (power - 1))
    return total


def _precise_angle(y: int, x: int) -> int:
    """The direction of a point that is not the origin, where y >= 0."""
    if x < 0:
        return 2 * _right_angle() - _precise_angle(y, -x)
    if y > x:
        return _right_angle() - _precise_angle(x, y)
    if 5 * y > 2 * x:
        return _quotient(_right_angle(), 2) + _arc_series(y - x, y + x, -1)
    return _arc_series(y, x, -1)


def _float_angle(y: Any, x: Any) -> Any:
    """`atan2`."""
    if _is_nan(x) or _is_nan(y):
        return _NAN
    gap = y.exponent - x.exponent
    if y.mantissa == 0:
        angle = _precise_angle(0, x.sign)
    elif gap < -60 and x.sign > 0:
        return _with_sign(0.0, y.sign) if _is_infinite(x) else y / x
    else:
        estimate = _quick_angle(y, x)
        if not _is_nan(estimate):
            return estimate
        # Two infinities have one mantissa and exponent, and so make a diagonal.
        _expect_big_numbers()
        gap = max(-120, min(gap, 120))
        angle = _precise_angle(
            y.mantissa * _two_to(max(gap, 0)), x.sign * x.mantissa * _two_to(max(-gap, 0))
        )
    return _with_sign(_precise_float(angle), y.sign)


def _other_leg(x: Any) -> int:
    """sqrt(1 - x * x), in fixed point, for any x but NaN."""
    if abs(x) > 1.0:
        _raise("ValueError: math domain error")
    leg = _precise(x)
    return _call("isqrt", _precise_one() * _precise_one() - leg * leg)
