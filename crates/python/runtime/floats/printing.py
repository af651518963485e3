"""Floats as text. Only `_float_repr` writes a sign."""

from typing import Any

from ..digits import _digits
from .decimals import _decimal_digits, _shortest_digits, _significant_digits
from .rounding import _is_finite, _is_nan


def _float_repr(x: Any) -> str:
    text = _shortest_text(x, False) if _is_finite(x) else _special_text(x)
    return "-" + text if x.sign < 0 else text


def _special_text(x: Any) -> str:
    return "nan" if _is_nan(x) else "inf"


def _shortest_text(x: Any, keeps_point: bool) -> str:
    number, places = _shortest_digits(x)
    digits = _digits(number, 10)
    if not -4 < len(digits) - places <= 16:
        return _scientific(digits, places, keeps_point)
    return _positional(digits, places, False) + (".0" if places <= 0 else "")


def _fixed_text(x: Any, places: int, keeps_point: bool) -> str:
    return _positional(_digits(_decimal_digits(x, places), 10), places, keeps_point)


def _exponent_text(x: Any, precision: int, keeps_point: bool) -> str:
    if x.mantissa == 0:
        return _scientific("0" * (precision + 1), precision, keeps_point)
    number, places = _significant_digits(x, precision + 1)
    return _scientific(_digits(number, 10), places, keeps_point)


def _general_text(x: Any, count: int, keeps_zeros: bool, needs_fraction: bool) -> str:
    """The kind `g`, or with `needs_fraction` a precision that has no kind."""
    count = max(count, 1)
    number, places = _significant_digits(x, count)
    if number == 0 and keeps_zeros:
        places = count - 1
    while number != 0 and number % 10 == 0 and not keeps_zeros:
        number //= 10
        places -= 1
    digits = _digits(number, 10)
    point = 1 if number == 0 else len(digits) - places
    if point <= -4 or point > (count - 1 if needs_fraction else count):
        return _scientific(digits, places, keeps_zeros)
    if needs_fraction and places <= 0:
        return _positional(digits, places, True) + "0"
    return _positional(digits, places, keeps_zeros)


def _positional(digits: str, places: int, keeps_point: bool) -> str:
    if places <= 0:
        return digits + "0" * -places + ("." if keeps_point else "")
    padded = "0" * (places + 1 - len(digits)) + digits
    return padded[:-places] + "." + padded[-places:]


def _scientific(digits: str, places: int, keeps_point: bool) -> str:
    power = len(digits) - 1 - places
    mark = ("e-" if power < 0 else "e+") + ("0" if -10 < power < 10 else "")
    return _positional(digits, len(digits) - 1, keeps_point) + mark + _digits(abs(power), 10)
