"""Ratios and square roots that are rounded to ints at once, with a float's result and no float.

A mode is 0 for `int` and `trunc`, `_FLOOR` or `_CEILING`.
"""

from ..intrinsics import Static, _call, _cold, _fault, _floor_div, _quotient, _raise, _remainder
from .long_numbers import _expect_big_numbers

_FLOOR = 1
_CEILING = 2


def _nearest_quotient(a: int, b: int) -> int:
    """A tie goes to the even neighbour. Needs a >= 0 and b > 0."""
    whole = _quotient(a, b)
    if 2 * _remainder(a, b) + _remainder(whole, 2) > b:
        return whole + 1
    return whole


def _directed_quotient(a: int, b: int, mode: Static) -> int:
    """Needs b > 0."""
    if mode == _FLOOR:
        return _floor_div(a, b)
    if mode == _CEILING:
        return _floor_div(a + b - 1, b)
    return -_quotient(-a, b) if a < 0 else _quotient(a, b)


def _round_ratio(a: int, b: int, mode: Static) -> int:
    # A ratio of such numbers is either whole, or too far from whole for a float to make it so.
    if -(1 << 53) < a < 1 << 53 and 0 < b < 1 << 53:
        return _directed_quotient(a, b, mode)
    return _round_any_ratio(a, b, mode)


@_cold
def _round_any_ratio(a: int, b: int, mode: int) -> int:
    if b == 0:
        _raise("ZeroDivisionError: division by zero")
    is_negative = (a < 0) != (b < 0)
    n = _round_as_float(abs(a), abs(b), mode == (_FLOOR if is_negative else _CEILING))
    if n < 0:
        _raise("OverflowError: integer division result too large for a float")
    return -n if is_negative else n


@_cold
def _round_as_float(a: int, b: int, is_up: bool) -> int:
    """The float nearest to a / b, rounded down or up to an int, or -1 if it overflows."""
    whole = _quotient(a, b)
    width = _call("bit_length", whole)
    if width >= 53:
        unit = _call("pow", 2, width - 53)
        whole = _nearest_quotient(a, b * unit) * unit
        return -1 if _call("bit_length", whole) > 1024 else whole
    # A fraction is lost if it is within half of the float's last place from an int.
    rest = _remainder(a, b)
    margin = _quotient(b, _call("pow", 2, 54 - width))
    if not is_up:
        return whole + 1 if b - rest <= margin else whole
    if whole == 0:
        _expect_big_numbers()
        margin = _quotient(b, _call("pow", 2, 1075))
    return whole if rest <= margin else whole + 1


def _round_root(n: int, mode: Static, is_power: bool) -> int:
    if 0 <= n < 1 << 52:
        root = _call("isqrt", n)
        return root + 1 if mode == _CEILING and root * root != n else root
    return _round_any_root(n, mode == _CEILING, is_power)


@_cold
def _round_any_root(n: int, is_up: bool, is_power: bool) -> int:
    rounded = _round_as_float(abs(n), 1, False)
    if rounded < 0:
        _raise("OverflowError: int too large to convert to float")
    if n < 0:
        if is_power:
            _fault("the result is a complex number, and those are not supported")
        _raise("ValueError: math domain error")
    # A root is never a tie, so the bit that stands for the rest of it may always be set.
    _expect_big_numbers()
    scale = 1 << 30
    return _round_as_float(2 * _call("isqrt", rounded * scale * scale) + 1, 2 * scale, is_up)
