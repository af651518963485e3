"""Bit operations and powers, which Whitespace lacks.

The optimiser knows the functions that are marked so, and turns most masks into a division.
"""

from typing import Any

from .intrinsics import (
    One,
    _call,
    _floor_div,
    _get,
    _is,
    _known,
    _option,
    _quotient,
    _raise,
    _remainder,
    _set,
    _table,
    _word,
)

_WORD_BITS = 62


@_table(62)
def _POWERS(table: Any) -> None:
    power = 1
    for bits in range(_WORD_BITS):
        _set(table, bits, power)
        power *= 2


@_table(256)
def _NIBBLES(table: Any) -> None:
    """Entry 16 * a + b is a & b."""
    _set(table, 0, 0)
    for at in range(1, 256):
        a, b = _quotient(at, 16), _remainder(at, 16)
        above = _get(table, _quotient(a, 2) * 16 + _quotient(b, 2))
        _set(table, at, 2 * above + _remainder(a * b, 2))


@_known("power of two")
def _power_of_two(bits: int) -> int:
    if _option("small") or bits >= _WORD_BITS:
        return _call("pow", 2, bits)
    return _get(_POWERS, bits)


@_known("power")
def _power(base: int, exponent: int) -> int:
    return _call("pow", base, exponent)


@_known("and")
def _and(a: int, b: int) -> int:
    if _option("small") or a < 0 or b < 0 or a >= 1 << 60 or b >= 1 << 60:
        return _call("bit_and", a, b)
    result = 0
    weight = 1
    while a != 0 and b != 0:
        result += weight * _get(_NIBBLES, _remainder(a, 16) * 16 + _remainder(b, 16))
        a, b, weight = _quotient(a, 16), _quotient(b, 16), weight * 16
    return result


@_known("lowest bit")
def _lowest_bit(n: int) -> int:
    if n <= 0:
        if n == 0:
            return 0
        n = -n
    bit = 2
    while _remainder(n, bit) == 0:
        bit *= 2
    return _quotient(bit, 2)


def _and_with_negation(x: One) -> Any:
    """`x & -x`"""
    if _is(x, "int"):
        return _lowest_bit(_word(x))
    return x & -x


def _shift_count(bits: int) -> int:
    if bits < 0:
        _raise("ValueError: negative shift count")
    return bits


def _shifted_right(n: int, bits: int) -> int:
    if bits >= _WORD_BITS:
        return _call("shift_right", n, bits)
    return _floor_div(n, _power_of_two(bits))
