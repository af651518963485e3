"""`%` and `//` of floats."""

from typing import Any

from ..bits import _POWERS
from ..intrinsics import _get, _raise, _remainder
from .conversion import _float_int, _int_float
from .rounding import _NAN, _is_finite, _is_nan, _with_sign, _word_float
from .whole import _FLOOR


def _truncated_remainder(a: Any, b: Any) -> Any:
    """C's `fmod`, which is exact and has the sign of a. Needs b != 0."""
    if not _is_finite(a) or _is_nan(b):
        return _NAN
    gap = a.exponent - b.exponent
    if gap < 0:
        return a
    rest = _remainder(a.mantissa, b.mantissa)
    while gap > 0:
        rest = _remainder(rest * _get(_POWERS, min(gap, 9)), b.mantissa)
        gap -= 9
    return _word_float(a.sign, rest, b.exponent)


def _float_modulo(a: Any, b: Any) -> Any:
    if b.mantissa == 0:
        _raise("ZeroDivisionError: float modulo")
    rest = _truncated_remainder(a, b)
    if rest.mantissa == 0:
        return _with_sign(rest, b.sign)
    return rest if rest.sign == b.sign else rest + b


def _float_floor_quotient(a: Any, b: Any) -> Any:
    """Takes CPython's steps, since each of them rounds."""
    if b.mantissa == 0:
        _raise("ZeroDivisionError: float floor division by zero")
    rest = _truncated_remainder(a, b)
    ratio = (a - rest) / b
    if rest.mantissa != 0 and rest.sign != b.sign:
        ratio -= 1.0
    if ratio.mantissa == 0:
        return _with_sign(ratio, a.sign * b.sign)
    if ratio.exponent >= 0:
        return ratio
    whole = _int_float(_float_int(ratio, _FLOOR))
    return whole + 1.0 if ratio - whole > 0.5 else whole


def _float_divmod(a: Any, b: Any) -> Any:
    if b.mantissa == 0:
        _raise("ZeroDivisionError: float divmod()")
    return (_float_floor_quotient(a, b), _float_modulo(a, b))
