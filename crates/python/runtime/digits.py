"""Integers to text and back."""

from typing import NoReturn

from .characters import _ascii, _character, _finished, _is_digit, _is_letter, _is_space, _to_lower
from .intrinsics import (
    Static,
    _call,
    _cold,
    _get,
    _option,
    _quotient,
    _raise,
    _remainder,
    _set,
    _size,
    _string,
)

# So many digits are below 2**59 in any base here.
_CHUNK = 14

# Where the reading of a decimal number stands.
_LEADING = 0
_NEEDS_DIGIT = 1
_IN_DIGITS = 2
_TRAILING = 3


def _decimal(n: int) -> str:
    digits = _digits(-n if n < 0 else n, 10)
    return "-" + digits if n < 0 else digits


def _digits(n: int, base: Static) -> str:
    """The digits of a natural number, in a base up to 16."""
    if n < base:
        return _character(_digit_code(n, base))
    if _option("small") or n < 1 << 59:
        count = 1
        bound = base
        while bound <= n:
            bound *= base
            count += 1
        return _padded_digits(n, base, count)
    return _many_digits(n, base)


@_cold
def _many_digits(n: int, base: Static) -> str:
    """Cuts the number in two at a power of the base, so that it takes few long divisions."""
    count = _CHUNK
    unit = _call("pow", base, _CHUNK)
    while unit * unit <= n:
        count *= 2
        unit *= unit
    low = _digits(_remainder(n, unit), base)
    return _digits(_quotient(n, unit), base) + "0" * (count - _size(low)) + low


def _padded_digits(n: int, base: Static, count: int) -> str:
    codes = _string(count)
    while count > 0:
        count -= 1
        _set(codes, count, _digit_code(_remainder(n, base), base))
        n = _quotient(n, base)
    return _finished(codes)


def _digit_code(digit: int, base: Static) -> int:
    return digit + 48 if base <= 10 or digit < 10 else digit + 87


def _digit_value(code: int) -> int:
    """36, which is a digit in no base, for what is neither a digit nor a letter."""
    if _is_digit(code):
        return code - 48
    if _is_letter(code):
        return _to_lower(code) - 87
    return 36


def _prefixed(prefix: str, n: int, base: int) -> str:
    return ("-" if n < 0 else "") + prefix + _digits(abs(n), base)


def bin(n: int) -> str:
    return _prefixed("0b", n, 2)


def oct(n: int) -> str:
    return _prefixed("0o", n, 8)


def hex(n: int) -> str:
    return _prefixed("0x", n, 16)


def _parse_decimal(text: str) -> int:
    """The short way for plain digits, which most input is."""
    if _option("small"):
        return _parse_signed(text)
    value = 0
    for at in range(_size(text)):
        digit = _get(text, at) - 48
        if digit < 0 or digit > 9:
            return _parse_signed(text)
        value = value * 10 + digit
    return value if _size(text) > 0 else _parse_signed(text)


@_cold
def _parse_signed(text: str) -> int:
    """Base 10 in one pass. Each character must be one that may follow the one before."""
    value = 0
    sign = 1
    state = _LEADING
    for at in range(_size(text)):
        code = _get(text, at)
        if 48 <= code <= 57 and state != _TRAILING:
            value = value * 10 + code - 48
            state = _IN_DIGITS
        elif code == 95 and state == _IN_DIGITS:  # _
            state = _NEEDS_DIGIT
        elif (code == 43 or code == 45) and state == _LEADING:  # + -
            sign = 44 - code
            state = _NEEDS_DIGIT
        elif state != _NEEDS_DIGIT and _is_space(code):
            state = _LEADING if state == _LEADING else _TRAILING
        else:
            _ascii(code)
            _bad_literal(text, 10)
    if state < _IN_DIGITS:
        _bad_literal(text, 10)
    return value * sign


def _parse_integer(text: str, base: int) -> int:
    if base < 0 or base == 1 or base > 36:
        _raise("ValueError: int() base must be >= 2 and <= 36, or 0")
    at = 0
    end = _size(text)
    while at < end and _is_space(_get(text, at)):
        at += 1
    while at < end and _is_space(_get(text, end - 1)):
        end -= 1
    sign = _get(text, at) if at < end else 0
    value = _parse_unsigned(text, at + 1 if sign == 43 or sign == 45 else at, end, base)
    if value < 0:
        _bad_literal(text, base)
    return -value if sign == 45 else value


def _parse_unsigned(text: str, start: int, end: int, base: int) -> int:
    """-1 if it is not a number."""
    has_zero = end - start > 1 and _get(text, start) == 48
    named = _base_named(_get(text, start + 1)) if has_zero else 0
    if named != 0 and (base == 0 or base == named):
        has_gap = end - start > 2 and _get(text, start + 2) == 95  # _
        return _parse_digits(text, start + (3 if has_gap else 2), end, named)
    value = _parse_digits(text, start, end, 10 if base == 0 else base)
    if base == 0 and has_zero and value != 0:
        return -1
    return value


def _base_named(code: int) -> int:
    """The base that b, o or x names after a zero, and otherwise 0."""
    if code == 98 or code == 66:
        return 2
    if code == 111 or code == 79:
        return 8
    return 16 if code == 120 or code == 88 else 0


def _parse_digits(text: str, start: int, end: int, base: int) -> int:
    value = 0
    needs_digit = True
    for at in range(start, end):
        if _get(text, at) == 95 and not needs_digit:  # _
            needs_digit = True
            continue
        digit = _digit_value(_get(text, at))
        if digit >= base:
            return -1
        value = value * base + digit
        needs_digit = False
    return -1 if needs_digit else value


def _bad_literal(text: str, base: Static) -> NoReturn:
    _raise("ValueError: invalid literal for int() with base {}: {!r}", base, text)
