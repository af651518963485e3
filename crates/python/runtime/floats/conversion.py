"""Ints to floats, and floats to ints."""

from typing import Any

from ..bits import _POWERS
from ..intrinsics import (
    One,
    Static,
    _cold,
    _get,
    _has,
    _is,
    _quotient,
    _raise,
    _remainder,
    _type_name,
    _word,
)
from .operators import _mantissa_ratio
from .rounding import (
    _bit_width,
    _is_finite,
    _is_nan,
    _new_float,
    _ratio_float,
    _scaled_float,
    _two_to,
    _with_sign,
)
from .whole import _directed_quotient, _nearest_quotient


def _real(x: One) -> Any:
    if _is(x, "float"):
        return x
    if _is(x, "int"):
        return _int_float(_word(x))
    if _has(x, "__float__"):
        result = x.__float__()
        if not _is(result, "float"):
            _raise(
                "TypeError: {}.__float__ returned non-float (type {})",
                _type_name(x),
                _type_name(result),
            )
        return result
    if _has(x, "__index__"):
        return _int_float(x.__index__())
    _raise("TypeError: must be real number, not {}", _type_name(x))


def _is_real(x: One) -> bool:
    return _is(x, "int float") or _has(x, "__float__") or _has(x, "__index__")


def _int_float(n: int) -> Any:
    if n == 0:
        return 0.0
    sign = -1 if n < 0 else 1
    spare = 53 - _bit_width(n * sign)
    if spare < 0:
        return _long_float(n)
    return _new_float(sign, n * sign * _get(_POWERS, spare), -spare)


@_cold
def _long_float(n: int) -> Any:
    x = _scaled_float(n, 0)
    if not _is_finite(x):
        _raise("OverflowError: int too large to convert to float")
    return x


def _true_divide(a: int, b: int) -> Any:
    sign = 1
    if a < 0:
        a = -a
        sign = -1
    if b < 0:
        b = -b
        sign = -sign
    a_spare = 53 - _bit_width(a)
    b_spare = 53 - _bit_width(b)
    if a == 0 or b == 0 or a_spare < 0 or b_spare < 0:
        return _divide_any_ints(sign, a, b)
    return _mantissa_ratio(
        sign, a * _get(_POWERS, a_spare), b * _get(_POWERS, b_spare), b_spare - a_spare
    )


@_cold
def _divide_any_ints(sign: int, a: int, b: int) -> Any:
    if b == 0:
        _raise("ZeroDivisionError: division by zero")
    if a == 0:
        return _with_sign(0.0, sign)
    exponent = 0
    if _quotient(max(a, b), 1 << 61) < 2:
        # Numbers that fit a word are divided a bit at a time, so that none outgrows it.
        rest = _remainder(a, b)
        a = _quotient(a, b)
        while a < 1 << 55:
            a += a
            exponent -= 1
            if rest >= b - rest:
                rest -= b - rest
                a += 1
            else:
                rest += rest
        if rest != 0:
            a += 1 - _remainder(a, 2)
        b = 1
    x = _ratio_float(sign, a, b, exponent)
    if not _is_finite(x):
        _raise("OverflowError: integer division result too large for a float")
    return x


def _float_int(x: Any, mode: Static) -> int:
    """The mode is that of `_round_ratio`."""
    if x.exponent >= 0:
        return _large_float_int(x)
    return _directed_quotient(x.sign * x.mantissa, _mantissa_unit(x), mode)


def _nearest_int(x: Any) -> int:
    if x.exponent >= 0:
        return _large_float_int(x)
    return x.sign * _nearest_quotient(x.mantissa, _mantissa_unit(x))


def _mantissa_unit(x: Any) -> int:
    """What stands for 1 in the mantissa. Numbers far below 1 all round alike, so they share one."""
    return _get(_POWERS, min(-x.exponent, 60))


@_cold
def _large_float_int(x: Any) -> int:
    if _is_nan(x):
        _raise("ValueError: cannot convert float NaN to integer")
    if not _is_finite(x):
        _raise("OverflowError: cannot convert float infinity to integer")
    return x.sign * x.mantissa * _two_to(x.exponent)


def _is_whole(x: Any) -> bool:
    if x.exponent >= 0:
        return _is_finite(x)
    return _remainder(x.mantissa, _mantissa_unit(x)) == 0


def _integer_ratio(x: Any) -> tuple[int, int]:
    if _is_nan(x):
        _raise("ValueError: cannot convert NaN to integer ratio")
    if not _is_finite(x):
        _raise("OverflowError: cannot convert Infinity to integer ratio")
    if _is_whole(x):
        return (_float_int(x, 0), 1)
    n = x.mantissa
    places = -x.exponent
    while _remainder(n, 2) == 0:
        n = _quotient(n, 2)
        places -= 1
    return (x.sign * n, _two_to(places))
