"""Exponentials, logarithms, and the hyperbolic functions that are made of them."""

from typing import Any

from ..intrinsics import One, Static, _call, _cold, _floor_div, _is, _quotient, _raise, _word
from .conversion import _real
from .long_numbers import _expect_big_numbers
from .precise import (
    _PRECISE_BITS,
    _arc_series,
    _is_below,
    _precise,
    _precise_float,
    _precise_one,
    _precise_product,
    _precise_ratio_float,
    _precise_tolerance,
    _shifted,
)
from .quick import _quick_exp, _quick_log
from .rounding import _bit_width, _is_finite, _is_nan, _ratio_float, _scaled_float


@_cold
def _precise_ln2() -> int:
    _expect_big_numbers()
    return 0xB17217F7D1CF79ABC9E3B39803F2F6AF40F343267298B6


@_cold
def _precise_ln10() -> int:
    _expect_big_numbers()
    return 0x24D763776AAA2B05BA95B58AE0B4C28A38A3FB3E76977E4


def _precise_exp(x: int) -> tuple[int, int]:
    """e**x, as a fixed-point number from 1 to 2 and a power of two."""
    twos = _floor_div(x, _precise_ln2())
    # The series is short for a 64th of what is left, and six squarings make up for that.
    small = _quotient(x - twos * _precise_ln2(), 64)
    tolerance = _precise_tolerance(small)
    total = _precise_one()
    term = small
    count = 1
    while term > tolerance:
        total += term
        count += 1
        term = _quotient(_precise_product(term, small), count)
    for _ in range(6):
        total = _precise_product(total, total)
    return (total, twos)


def _precise_log(n: int, exponent: int) -> int:
    """The logarithm of n * 2**exponent, for n > 0."""
    # The nearest power of two, so that nothing cancels for a number close to 1.
    twos = _bit_width(_quotient(n * 181, 256))
    unit = _shifted(1, twos)
    return (twos + exponent) * _precise_ln2() + 2 * _arc_series(n - unit, n + unit, 1)


def _exponential(x: Any) -> Any:
    """Needs abs(x) < 2**11."""
    estimate = _quick_exp(x)
    if not _is_nan(estimate):
        return estimate
    fraction, twos = _precise_exp(_precise(x))
    return _scaled_float(fraction, twos - _PRECISE_BITS)


def _precise_growth(x: Any) -> int:
    """e**abs(x), where abs(x) < 2**11."""
    fraction, twos = _precise_exp(abs(_precise(x)))
    return _shifted(fraction, twos)


def _exponential_less_one(x: Any) -> Any:
    if _is_below(x, -54):
        return x
    growth = _precise_growth(x)
    return _ratio_float(
        x.sign, growth - _precise_one(), growth if x.sign < 0 else _precise_one(), 0
    )


def _hyperbolic(x: Any, sign: int) -> Any:
    """(e**abs(x) + sign * e**-abs(x)) / 2, where abs(x) < 2**11."""
    growth = _precise_growth(x)
    one = _precise_one()
    return _ratio_float(1, growth * growth + sign * one * one, growth * one, -1)


def _hyperbolic_tangent(x: Any) -> Any:
    """Needs abs(x) < 2**10."""
    growth = _precise_growth(x + x)
    return _ratio_float(x.sign, growth - _precise_one(), growth + _precise_one(), 0)


def _inverse_hyperbolic(x: Any, sign: int) -> Any:
    """log(abs(x) + sqrt(x * x + sign)), for a finite x."""
    size = abs(_precise(x))
    root = _call("isqrt", size * size + sign * _precise_one() * _precise_one())
    return _precise_float(_precise_log(size + root, -_PRECISE_BITS))


def _logarithm(x: One, base: Static) -> Any:
    """The base is 2, 10, or 0 for e."""
    if _is(x, "int"):
        n = _word(x)
        if n <= 0:
            _raise("ValueError: math domain error")
        if n >= 1 << 61:
            return _long_logarithm(n, base)
    return _float_logarithm(_real(x), base)


def _float_logarithm(x: Any, base: Static) -> Any:
    if x.sign < 0 or x.mantissa == 0:
        _raise("ValueError: math domain error")
    if not _is_finite(x):
        return x
    estimate = _quick_log(x, base)
    if not _is_nan(estimate):
        return estimate
    divisor = _precise_ln2() if base == 2 else _precise_ln10() if base == 10 else _precise_one()
    return _precise_ratio_float(_precise_log(x.mantissa, x.exponent), divisor)


@_cold
def _long_logarithm(n: int, base: Static) -> Any:
    """CPython splits an int that is too large for a float, and rounds at each step."""
    width = _call("bit_length", n)
    top = _shifted(n, 60 - width)
    marked = 2 * top + (0 if _shifted(top, width - 60) == n else 1)
    whole = _scaled_float(marked, width - 61)
    if _is_finite(whole):
        return _float_logarithm(whole, base)
    fraction = _scaled_float(marked, -61)
    if fraction == 1.0:
        fraction = 0.5
        width += 1
    return _float_logarithm(fraction, base) + _float_logarithm(2.0, base) * width
