"""Square roots, and the lengths of vectors."""

from typing import Any

from ..intrinsics import _call, _cold, _floor_div, _floor_mod, _quotient
from .conversion import _float_int, _int_float, _is_whole
from .rounding import (
    _INFINITY,
    _NAN,
    _is_finite,
    _is_infinite,
    _is_nan,
    _nearest_float,
    _scaled_float,
    _two_to,
)


def _square_root(x: Any) -> Any:
    """Needs x >= 0 or NaN. No intermediate value is 2**62 or more."""
    if x.mantissa == 0 or not _is_finite(x):
        return x
    square = x.mantissa * (64 + 64 * _floor_mod(x.exponent, 2))

    # A line that is within 5% of the root, and three of Newton's steps, give 30 bits.
    root = _quotient(square, 3 << 29) + 370000000
    root = _quotient(root + _quotient(square, root), 2)
    root = _quotient(root + _quotient(square, root), 2)
    root = _quotient(root + _quotient(square, root), 2) - 1

    # One more step gives another 25, and what is left over says whether it went too far.
    rest = (square - root * root) * (1 << 24)
    low = _quotient(rest, root)
    if (rest - low * root) * (1 << 26) < low * low:
        low -= 1
    # A root is never a tie, so the bit that stands for the rest of it may always be set.
    return _nearest_float(1, (root * (1 << 25) + low) * 64 + 1, _floor_div(x.exponent, 2) - 26)


def _vector_length(coordinates: Any) -> Any:
    """The root of the exact sum of the squares of a list of floats."""
    # Whole coordinates are the commonest, and a float holds the sum if they are small.
    total = 0
    for x in coordinates:
        if x.exponent > -26 or not _is_whole(x):
            return _any_vector_length(coordinates)
        whole = _float_int(x, 0)
        total += whole * whole
    return _square_root(_int_float(total)) if total < 1 << 53 else _any_vector_length(coordinates)


@_cold
def _any_vector_length(coordinates: Any) -> Any:
    total = 0
    exponent = 0
    has_nan = False
    for x in coordinates:
        if _is_infinite(x):
            return _INFINITY
        if _is_nan(x):
            has_nan = True
        elif x.mantissa != 0:
            total, exponent = _exact_sum(total, exponent, x.mantissa * x.mantissa, 2 * x.exponent)
    if has_nan:
        return _NAN
    root = _call("isqrt", total * 16)
    marked = 2 * root + (0 if root * root == total * 16 else 1)
    return _scaled_float(marked, _floor_div(exponent, 2) - 3)


def _exact_sum(a: int, a_exponent: int, b: int, b_exponent: int) -> tuple[int, int]:
    """Adds two numbers that are each an int times a power of two, and gives another."""
    if a == 0:
        return (b, b_exponent)
    if a_exponent < b_exponent:
        return (a + b * _two_to(b_exponent - a_exponent), a_exponent)
    return (a * _two_to(a_exponent - b_exponent) + b, b_exponent)
