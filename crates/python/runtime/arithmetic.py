"""The built-in functions of numbers: magnitude, powers and rounding."""

from typing import Any

from .floats.powers import _half_power
from .floats.whole import _CEILING, _FLOOR, _round_ratio, _round_root
from .intrinsics import (
    One,
    Static,
    _call,
    _has,
    _invoke,
    _is,
    _is_function,
    _natural,
    _quotient,
    _raise,
    _type_name,
    _word,
)
from .protocol import _binary


def _integer(x: One) -> int:
    if _is(x, "int"):
        return _word(x)
    if not _has(x, "__index__"):
        _raise("TypeError: '{}' object cannot be interpreted as an integer", _type_name(x))
    return _returned_int(_invoke(x, "__index__"), "__index__")


def _returned_int(result: One, method: Static) -> int:
    if not _is(result, "int"):
        _raise("TypeError: {} returned non-int (type {})", method, _type_name(result))
    return _word(result)


def abs(x: One, /) -> Any:
    if _is(x, "int"):
        return -_word(x) if x < 0 else _word(x)
    if not _has(x, "__abs__"):
        _raise("TypeError: bad operand type for abs(): '{}'", _type_name(x))
    return _invoke(x, "__abs__")


def divmod(a: One, b: One, /) -> Any:
    return _binary(a, b, "__divmod__", "__rdivmod__", "divmod()")


def pow(base: One, exp: Static, mod: One = None) -> Any:
    if mod is None:
        return base**exp
    if _is(base, "users") and _has(base, "__pow__"):
        return _invoke(base, "__pow__", exp, mod)
    if not (_is(base, "int") and _is(exp, "int") and _is(mod, "int")):
        _raise("TypeError: pow() 3rd argument not allowed unless all arguments are integers")
    modulus = abs(mod)
    if modulus == 0:
        _raise("ValueError: pow() 3rd argument cannot be 0")
    residue = base % modulus
    if exp < 0:
        residue = _inverse(residue, modulus)
    power = _natural(_call("pow_mod", residue, abs(exp), modulus))
    return power if mod > 0 else power % mod


def _inverse(x: int, modulus: int) -> int:
    """By the extended Euclidean algorithm."""
    a, b, factor, next_factor = x, modulus, 1, 0
    while b != 0:
        quotient = _quotient(a, b)
        a, b = b, a - quotient * b
        factor, next_factor = next_factor, factor - quotient * next_factor
    if a != 1:
        _raise("ValueError: base is not invertible for the given modulus")
    return factor % modulus


def round(number: One, ndigits: One = None) -> Any:
    if not _has(number, "__round__"):
        _raise("TypeError: type {} doesn't define __round__ method", _type_name(number))
    if ndigits is None:
        return _invoke(number, "__round__")
    return _invoke(number, "__round__", ndigits)


def _rounding_mode(function: One) -> int:
    """As `_round_ratio` takes it, or -1 for any other function."""
    if _is_function(function, "int") or _is_function(function, "trunc"):
        return 0
    if _is_function(function, "floor"):
        return _FLOOR
    return _CEILING if _is_function(function, "ceil") else -1


def _rounded_ratio(function: One, a: One, b: One) -> Any:
    """`function(a / b)`"""
    if _is(a, "int") and _is(b, "int") and _rounding_mode(function) >= 0:
        return _round_ratio(a, b, _rounding_mode(function))
    return function(a / b)


def _rounded_half_power(function: One, x: One) -> Any:
    """`function(x ** 0.5)`"""
    if _is(x, "int") and _rounding_mode(function) >= 0:
        return _round_root(x, _rounding_mode(function), True)
    return function(_raised_to_half(x))


def _rounded_root(function: One, root: One, x: One) -> Any:
    """`function(root(x))`"""
    if _is(x, "int") and _is_function(root, "sqrt") and _rounding_mode(function) >= 0:
        return _round_root(x, _rounding_mode(function), False)
    return function(root(x))


def _raised_to_half(x: One) -> Any:
    """`x ** 0.5`"""
    if _is(x, "int float"):
        return _half_power(x)
    return _binary(x, 0.5, "__pow__", "__rpow__", "** or pow()")
