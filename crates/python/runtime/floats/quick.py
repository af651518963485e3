"""First tries at the commonest elementary functions, which need no number longer than a word.

Each gives the correctly rounded result, or NaN for the few arguments where it cannot be sure of
that. An entry of a table is worked out in full precision when it is first needed.
"""

from typing import Any

from ..bits import _POWERS
from ..intrinsics import (
    Static,
    _cold,
    _floor_div,
    _floor_mod,
    _get,
    _option,
    _quotient,
    _remainder,
    _set,
    _size,
    _table,
)
from .estimates import (
    _rounded_off,
    _settled,
    _short_arc,
    _short_product,
    _short_series,
    _steps_and_offset,
)
from .exponentials import _precise_exp, _precise_ln2, _precise_log
from .precise import _PRECISE_BITS, _is_below, _shifted
from .rounding import _NAN, _bit_width
from .trigonometry import _circular_series, _precise_angle, _right_angle

_UNKNOWN = -1


def _mark_unknown(entries: Any) -> None:
    for index in range(_size(entries)):
        _set(entries, index, _UNKNOWN)


@_cold
def _keep_entry(entries: Any, index: int, precise: int, scale: int) -> None:
    _set(entries, index, _rounded_off(_shifted(precise, scale + 1 - _PRECISE_BITS), 2))


@_table(256)
def _EXPONENTIALS(entries: Any) -> None:
    """2**(n / 256), at a scale of 60."""
    _mark_unknown(entries)


def _quick_exp(x: Any) -> Any:
    if _option("small") or _is_below(x, -28) or not _is_below(x, 9):
        return _NAN
    steps, offset = _steps_and_offset(x, 0xB17217F7D1, 0xCF79ABC9E3)  # log(2) / 256
    steps *= x.sign
    index = _floor_mod(steps, 256)
    if _get(_EXPONENTIALS, index) == _UNKNOWN:
        precise, _ = _precise_exp(_quotient(index * _precise_ln2(), 256))
        _keep_entry(_EXPONENTIALS, index, precise, 60)
    entry = _get(_EXPONENTIALS, index)
    odd, even = _short_series(x.sign * offset, 1)
    power = entry + _rounded_off(_short_product(entry, odd + even), 256)
    return _settled(power, 60 - _floor_div(steps, 256), 9)


@_table(257)
def _LOGARITHMS(entries: Any) -> None:
    """log(1 + n / 256), at a scale of 61."""
    _mark_unknown(entries)


def _quick_log(x: Any, base: Static) -> Any:
    """Needs a finite x > 0. The base is 2, 10, or 0 for e."""
    if _option("small"):
        return _NAN
    steps = _rounded_off(x.mantissa, 1 << 44)
    if _get(_LOGARITHMS, steps - 256) == _UNKNOWN:
        _keep_entry(_LOGARITHMS, steps - 256, _precise_log(steps, -8), 61)
    near = steps * (1 << 44)
    arc = _short_arc((x.mantissa - near) * 128, (x.mantissa + near) * 128, 1)

    # log(2) is in two parts, at scales of 50 and 80. The sum is scaled to fill a word.
    twos = x.exponent + 52
    low = 2 * arc + _floor_div(twos * 0x39ABC9E3, 1 << 12)
    low = _get(_LOGARITHMS, steps - 256) + _rounded_off(low, 128)
    width = _bit_width(twos if twos >= 0 else -twos - 1)
    total = twos * 0x2C5C85FDF473D * _get(_POWERS, 11 - width) + _rounded_off(
        low, _get(_POWERS, width)
    )
    if base == 2:
        return _settled(_short_product(total, 0x171547652B82FE17), 61 - width, 27)  # 1 / log(2)
    if base == 10:
        return _settled(_short_product(total, 0xDE5BD8A93728719), 62 - width, 22)  # 2 / log(10)
    return _settled(total, 61 - width, 9)


@_table(513)
def _SINES(entries: Any) -> None:
    """The sine of n 512ths of a right angle, at a scale of 61."""
    _mark_unknown(entries)


def _tabled_sine(steps: int) -> int:
    index = 512 - abs(_remainder(steps, 1024) - 512)
    if _get(_SINES, index) == _UNKNOWN:
        _keep_entry(_SINES, index, _circular_series(_quotient(index * _right_angle(), 512), 1), 61)
    return _get(_SINES, index) if _remainder(steps, 2048) < 1024 else -_get(_SINES, index)


def _quick_sine(x: Any, quarters: int, sign: int) -> Any:
    """The sine of abs(x) plus so many right angles, times the sign."""
    if _option("small") or not _is_below(x, 12):
        return _NAN
    steps, offset = _steps_and_offset(x, 0xC90FDAA221, 0x68C234C4C6)  # pi / 1024
    sine = _tabled_sine(steps + 512 * quarters)
    cosine = _tabled_sine(steps + 512 * quarters + 512)
    odd, even = _short_series(offset, -1)
    change = _short_product(sine, even) + _short_product(cosine, odd)
    return _settled(sign * (sine + _rounded_off(change, 256)), 61, 9)


@_table(257)
def _ANGLES(entries: Any) -> None:
    """atan(n / 256), at a scale of 61."""
    _mark_unknown(entries)


def _quick_angle(y: Any, x: Any) -> Any:
    """`atan2` of numbers that are not both zero, and not NaN."""
    is_steep = y.exponent > x.exponent or (y.exponent == x.exponent and y.mantissa > x.mantissa)
    short = x if is_steep else y
    long = y if is_steep else x
    gap = long.exponent - short.exponent
    if _option("small") or gap > 8:
        return _NAN
    rise = short.mantissa * _get(_POWERS, 8 - gap)
    steps = _rounded_off(rise, long.mantissa)
    if _get(_ANGLES, steps) == _UNKNOWN:
        _keep_entry(_ANGLES, steps, _precise_angle(steps, 256), 61)
    run = long.mantissa * 256 + _quotient(short.mantissa * steps, _get(_POWERS, gap))
    arc = _short_arc(rise - steps * long.mantissa, run, -1)
    angle = _get(_ANGLES, steps) + _rounded_off(arc, 128)
    if is_steep:
        return _settled(
            y.sign * (0xC90FDAA22168C23 - x.sign * _rounded_off(angle, 4)), 59, 11
        )  # pi / 2
    if x.sign < 0:
        return _settled(y.sign * (0x1921FB54442D1847 - _rounded_off(angle, 4)), 59, 11)  # pi
    return _settled(y.sign * angle, 61, 9)
