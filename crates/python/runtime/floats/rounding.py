"""Makes the nearest float to an exact number. Too large a number gives an infinity."""

from typing import Any

from ..bits import _POWERS
from ..intrinsics import _call, _cold, _get, _new, _quotient, _remainder, _set, _table
from .long_numbers import _expect_big_numbers
from .number import float
from .whole import _nearest_quotient

# The exponents of the values that have no mantissa to speak of, and the range of the normal ones.
_ZERO_EXPONENT = -5000
_INFINITE_EXPONENT = 5000
_NAN_EXPONENT = 6000
_LEAST_EXPONENT = -1074
_GREATEST_EXPONENT = 971

_INFINITY: Any = float("inf")
_NAN: Any = float("nan")


def _new_float(sign: int, mantissa: int, exponent: int) -> Any:
    x = _new(float)
    x.sign = sign
    x.mantissa = mantissa
    x.exponent = exponent
    return x


def _with_sign(x: Any, sign: int) -> Any:
    if x.sign == sign or x.exponent == _NAN_EXPONENT:
        return x
    return _new_float(sign, x.mantissa, x.exponent)


def _is_finite(x: Any) -> bool:
    return x.exponent <= _GREATEST_EXPONENT


def _is_infinite(x: Any) -> bool:
    return x.exponent == _INFINITE_EXPONENT


def _is_nan(x: Any) -> bool:
    return x.exponent == _NAN_EXPONENT


def _is_negative(x: Any) -> bool:
    """Minus zero is not."""
    return x.sign < 0 and x.mantissa != 0


def _nearest_float(sign: int, wide: int, exponent: int) -> Any:
    """Rounds wide * 2**(exponent - 8), where 2**59 <= wide < 2**61.

    If bits were dropped to make `wide`, one of its low bits is set, so that it is no tie.
    """
    if wide < 1 << 60:
        wide += wide
        exponent -= 1
    # With no branch, since a processor could not predict which way a number rounds.
    mantissa = _quotient(wide + 127 + _remainder(_quotient(wide, 256), 2), 256)
    if mantissa == 1 << 53 or exponent < _LEAST_EXPONENT or exponent > _GREATEST_EXPONENT:
        return _extreme_float(sign, wide, exponent)
    return _new_float(sign, mantissa, exponent)


@_cold
def _extreme_float(sign: int, wide: int, exponent: int) -> Any:
    """The number overflows, rounds up to a power of two, or is subnormal."""
    if exponent >= _GREATEST_EXPONENT:
        return _with_sign(_INFINITY, sign)
    if exponent >= _LEAST_EXPONENT:
        return _new_float(sign, 1 << 52, exponent + 1)
    dropped = _LEAST_EXPONENT + 8 - exponent
    units = 0 if dropped > 61 else _nearest_quotient(wide, _get(_POWERS, dropped))
    if units == 0:
        return _with_sign(0.0, sign)
    spare = 53 - _bit_width(units)
    return _new_float(sign, units * _get(_POWERS, spare), _LEAST_EXPONENT - spare)


def _word_float(sign: int, n: int, exponent: int) -> Any:
    """Rounds n * 2**exponent, where 0 <= n < 2**61."""
    if n == 0:
        return _with_sign(0.0, sign)
    spare = 61 - _bit_width(n)
    return _nearest_float(sign, n * _get(_POWERS, spare), exponent + 8 - spare)


@_cold
def _ratio_float(sign: int, a: int, b: int, exponent: int) -> Any:
    """Rounds a / b * 2**exponent, where a >= 0 and b > 0."""
    shift = 58 + _bit_width(b) - _bit_width(a)
    if shift > 0:
        a *= _two_to(shift)
    else:
        b *= _two_to(-shift)
    return _word_float(sign, _marked_quotient(a, b), exponent - shift - 1)


def _scaled_float(n: int, exponent: int) -> Any:
    """Rounds n * 2**exponent, for any int."""
    return _ratio_float(-1 if n < 0 else 1, abs(n), 1, exponent)


def _marked_quotient(a: int, b: int) -> int:
    """The quotient with one more bit, which says whether there is a remainder."""
    whole = _quotient(a, b)
    if whole * b == a:
        return whole + whole
    return whole + whole + 1


def _two_to(exponent: int) -> int:
    if exponent <= 61:
        return _get(_POWERS, exponent)
    _expect_big_numbers()
    return _call("pow", 2, exponent)


def _bit_width(n: int) -> int:
    """`bit_length` of a natural number, in a few steps for one that fits a word."""
    width = 0
    while n >= 1 << 40:
        n = _quotient(n, 1 << 40)
        width += 40
    while n >= 256:
        n = _quotient(n, 256)
        width += 8
    return width + _get(_BYTE_WIDTHS, n)


@_table(256)
def _BYTE_WIDTHS(widths: Any) -> None:
    _set(widths, 0, 0)
    for n in range(1, 256):
        _set(widths, n, _get(widths, _quotient(n, 2)) + 1)
