"""Powers of floats."""

from typing import Any, NoReturn

from ..intrinsics import _call, _cold, _fault, _floor_div, _quotient, _raise, _remainder
from .conversion import _float_int, _int_float, _is_whole, _mantissa_unit
from .exponentials import _precise_exp, _precise_log
from .long_numbers import _expect_big_numbers
from .number import float
from .precise import _PRECISE_BITS, _is_below, _shifted
from .roots import _square_root
from .rounding import (
    _INFINITY,
    _NAN,
    _is_finite,
    _is_infinite,
    _is_nan,
    _is_negative,
    _ratio_float,
    _scaled_float,
    _with_sign,
)


def _float_square(x: Any) -> Any:
    square = x * x
    if _is_infinite(square) and _is_finite(x):
        _power_overflows()
    return square


def _half_power(x: float) -> Any:
    """`x ** 0.5`, which needs none of the code for other powers."""
    if _is_negative(x) and _is_finite(x):
        _power_is_complex()
    return _square_root(_with_sign(x, 1))


def _negative_power(base: int, exponent: int) -> Any:
    return _float_power(_int_float(base), _int_float(exponent))


def _float_power(x: Any, y: Any) -> Any:
    """The operator `**`."""
    power = _ieee_power(x, y)
    if not _is_finite(power) and _is_finite(x) and _is_finite(y):
        if _is_nan(power):
            _power_is_complex()
        if x.mantissa == 0:
            _raise("ZeroDivisionError: 0.0 cannot be raised to a negative power")
        _power_overflows()
    return power


def _power_overflows() -> NoReturn:
    _raise("OverflowError: (34, 'Numerical result out of range')")


def _power_is_complex() -> NoReturn:
    _fault("the result is a complex number, and those are not supported")


def _ieee_power(x: Any, y: Any) -> Any:
    """C's `pow`, which gives an infinity or NaN where Python raises."""
    if y.mantissa == 1 << 52 and y.sign > 0:
        if y.exponent == -51:
            return x * x
        if y.exponent == -53 and x.sign > 0:
            return _square_root(x)
    if y.mantissa == 0 or x == 1.0:
        return 1.0
    if _is_nan(x) or _is_nan(y):
        return _NAN
    if x.sign > 0:
        return _positive_power(x, y)
    if _is_finite(x) and _is_finite(y) and x.mantissa != 0 and not _is_whole(y):
        return _NAN
    is_odd = (
        y.exponent <= 0
        and _is_whole(y)
        and _remainder(_quotient(y.mantissa, _mantissa_unit(y)), 2) == 1
    )
    return _with_sign(_positive_power(-x, y), -1 if is_odd else 1)


@_cold
def _positive_power(x: Any, y: Any) -> Any:
    if x == 1.0:
        return x
    if x.mantissa == 0 or _is_infinite(x) or not _is_below(y, 64):
        return _INFINITY if (x > 1.0) == (y.sign > 0) else 0.0
    _expect_big_numbers()
    if _is_whole(y) and _is_below(y, 4):
        count = _float_int(y, 0)
        exact = _call("pow", x.mantissa, abs(count))
        if count < 0:
            return _ratio_float(1, 1, exact, x.exponent * count)
        return _ratio_float(1, exact, 1, x.exponent * count)
    logarithm = _shifted(y.sign * y.mantissa * _precise_log(x.mantissa, x.exponent), y.exponent)
    fraction, twos = _precise_exp(logarithm)
    # A power may be exactly halfway between two floats, which shows once the error is rounded off.
    return _scaled_float(_floor_div(_shifted(fraction, -69) + 1, 2), twos + 70 - _PRECISE_BITS)
