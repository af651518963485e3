"""Fixed-point numbers with 184 bits after the point, in which the elementary functions are summed.

A series stops 130 bits below its first term. That is more than twice a float's precision, which
is what it takes to round a result that lies very close to halfway between two floats.
"""

from typing import Any

from ..intrinsics import _cold, _floor_div, _quotient
from .long_numbers import _expect_big_numbers
from .rounding import _ratio_float, _scaled_float, _two_to

_PRECISE_BITS = 184


@_cold
def _precise_one() -> int:
    """A function, so that the program holds this long number once."""
    _expect_big_numbers()
    return 1 << 184


@_cold
def _precise_tolerance(first_term: int) -> int:
    return _quotient(first_term, 1 << 130)


def _precise(x: Any) -> int:
    """Needs a finite x."""
    _expect_big_numbers()
    return x.sign * _shifted(x.mantissa, x.exponent + _PRECISE_BITS)


def _shifted(n: int, bits: int) -> int:
    return n * _two_to(bits) if bits >= 0 else _floor_div(n, _two_to(-bits))


def _precise_float(n: int) -> Any:
    return _scaled_float(n, -_PRECISE_BITS)


def _precise_ratio_float(a: int, b: int) -> Any:
    return _ratio_float(-1 if (a < 0) != (b < 0) else 1, abs(a), abs(b), 0)


def _precise_product(a: int, b: int) -> int:
    """Needs factors that are not negative."""
    return _quotient(a * b, _precise_one())


def _is_below(x: Any, power: int) -> bool:
    """Whether abs(x) < 2**power."""
    return x.exponent + 53 <= power


def _arc_series(a: int, b: int, alternation: int) -> int:
    """atan(a / b) for an alternation of -1, and atanh(a / b) for 1. Needs abs(a) < b / 2."""
    power = _quotient(abs(a) * _precise_one(), b)
    square = _precise_product(power, power)
    tolerance = _precise_tolerance(power)
    total = 0
    divisor = 1
    while power > tolerance:
        total += _floor_div(power, divisor)
        power = _precise_product(power, square)
        divisor = alternation * (divisor + 2 if divisor > 0 else divisor - 2)
    return -total if a < 0 else total
