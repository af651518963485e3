"""Integers and booleans: conversion, powers, bits and rounding."""


class bool:
    def __new__(x: Any = False) -> Any:
        return _truth(x)


class int:
    def __new__(x: Any = 0, base: Any = None) -> Any:
        if _is(x, "str"):
            if base is None:
                return _parse_decimal(x)
            return _parse_integer(x, base)
        if _is(x, "bytes"):
            return int(x.text, base)
        if _is(x, "int"):
            return _integer(x)
        return x.__int__()

    def __repr__(self) -> str:
        if _is(self, "number"):
            _refuse(
                "this may be an int or a bool, which print differently",
                "convert it with `int` or `bool`",
            )
        if _is(self, "bool"):
            return "True" if self else "False"
        if _is(self, "extended"):
            if _infinity(self) != 0:
                return "inf" if _word(self) > 0 else "-inf"
        return _decimal(_word(self))

    def __floordiv__(self, other: Any) -> Any:
        return _integer(self) // _integer(other)

    def __mod__(self, other: Any) -> Any:
        return _integer(self) % _integer(other)

    def __pow__(self, exponent: Any) -> Any:
        if exponent == 2:
            return _integer(self) * _integer(self)
        if exponent < 0:
            _raise("ValueError: a negative power is a float, and floats are not supported")
        return _call("pow", _integer(self), _integer(exponent))

    def __and__(self, other: Any) -> Any:
        return _bitwise(self, other, _call("bit_and", _integer(self), _integer(other)))

    def __or__(self, other: Any) -> Any:
        return _bitwise(self, other, _call("bit_or", _integer(self), _integer(other)))

    def __xor__(self, other: Any) -> Any:
        return _bitwise(self, other, _call("bit_xor", _integer(self), _integer(other)))

    def __lshift__(self, bits: Any) -> Any:
        if bits < 0:
            _raise("ValueError: negative shift count")
        return _call("shift_left", _integer(self), _integer(bits))

    def __rshift__(self, bits: Any) -> Any:
        if bits < 0:
            _raise("ValueError: negative shift count")
        return _call("shift_right", _integer(self), _integer(bits))

    def bit_length(self) -> Any:
        return _call("bit_length", _integer(self))

    def bit_count(self) -> Any:
        return _digits(abs(_integer(self)), 2).count("1")


def _integer(x: Any) -> int:
    """The plain value of an int, a bool, or an extended int that is finite."""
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
