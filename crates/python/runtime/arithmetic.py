"""The built-in functions of integers: magnitude, powers and rounding."""

from typing import Any

from .infinity import _infinity
from .intrinsics import _call, _extended, _is, _number_side, _raise, _refuse, _word


def _integer(x: Any) -> int:
    """The plain value of an int, a bool, or an extended int that is finite."""
    if _is(x, "mixed"):
        return _integer(_number_side(x))
    if not _is(x, "int"):
        _refuse("an integer is needed here", "convert it with `int`")
    if _is(x, "extended"):
        if _infinity(x) != 0:
            _raise("OverflowError: cannot convert float infinity to integer")
    return _word(x)


def _bitwise(a: Any, b: Any, result: int) -> Any:
    """A bit operator's result, which is a bool where both operands are."""
    if _is(a, "bool") and _is(b, "bool"):
        return result != 0
    if (_is(a, "bool") or _is(a, "number")) and (_is(b, "bool") or _is(b, "number")):
        return True if result == 1 else result
    return result


def abs(x: Any) -> Any:
    if _is(x, "mixed"):
        return abs(_number_side(x))
    if _is(x, "extended"):
        return _extended(abs(_word(x)))
    if _is(x, "int"):
        if x < 0:
            return -_word(x)
        return _word(x)
    return x.__abs__()


def divmod(a: int, b: int) -> Any:
    return (a // b, a % b)


def pow(base: Any, exp: Any, mod: Any = None) -> Any:
    if mod is None:
        return base**exp
    modulus = abs(_integer(mod))
    if modulus == 0:
        _raise("ValueError: pow() 3rd argument cannot be 0")
    residue = _integer(base) % modulus
    if exp < 0:
        residue = _inverse(residue, modulus)
    return _call("pow_mod", residue, abs(_integer(exp)), modulus) % mod


def _inverse(x: int, modulus: int) -> int:
    """By the extended Euclidean algorithm."""
    a, b, factor, next_factor = x, modulus, 1, 0
    while b != 0:
        quotient = a // b
        a, b = b, a - quotient * b
        factor, next_factor = next_factor, factor - quotient * next_factor
    if a != 1:
        _raise("ValueError: base is not invertible for the given modulus")
    return factor % modulus


def round(number: Any, ndigits: Any = None) -> int:
    if ndigits is None:
        return _integer(number)
    if ndigits >= 0:
        return _integer(number)
    unit = 10**-ndigits
    units, rest = divmod(_integer(number), unit)
    if 2 * rest > unit or (2 * rest == unit and units % 2 == 1):
        units += 1
    return units * unit


_FLOOR = 1
_CEILING = 2


def _round_ratio(a: Any, b: Any, mode: int) -> int:
    """`int`, `floor` or `ceil` of `a / b`, for a mode of 0, `_FLOOR` or `_CEILING`."""
    if b == 0:
        _raise("ZeroDivisionError: division by zero")
    if mode == _CEILING or (mode != _FLOOR and (a < 0) != (b < 0)):
        return -(-_integer(a) // _integer(b))
    return _integer(a) // _integer(b)


def _round_root(x: Any, mode: int) -> int:
    if x < 0:
        _raise("ValueError: math domain error")
    root = _call("isqrt", _integer(x))
    if mode == _CEILING and root * root != x:
        return root + 1
    return root
