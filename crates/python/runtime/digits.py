"""Integers to text and back."""

from .arithmetic import _integer
from .characters import _character, _is_digit, _is_letter, _is_space, _to_lower
from .intrinsics import _as_str, _buffer, _call, _get, _raise, _set, _size

# Long numbers are converted this many digits at a time, which fit a machine word in any base here.
_CHUNK = 15


def _decimal(n: int) -> str:
    if n < 0:
        return "-" + _digits(-n, 10)
    return _digits(n, 10)


def _digits(n: int, base: int) -> str:
    """The digits of a natural number, in a base up to 16."""
    if n < base:
        return _character(_digit_code(n))
    if n < 1000000000000000000:
        count = 1
        bound = base
        while bound <= n:
            bound *= base
            count += 1
        return _padded_digits(n, base, count)
    unit = _call("pow", base, _CHUNK)
    chunks = []
    rest = n
    while rest >= unit:
        chunks.append(_padded_digits(_call("mod", rest, unit), base, _CHUNK))
        rest = _call("div", rest, unit)
    chunks.append(_padded_digits(rest, base, _CHUNK).lstrip("0"))
    chunks.reverse()
    return "".join(chunks)


def _padded_digits(n: int, base: int, count: int) -> str:
    codes = _buffer(count)
    while count > 0:
        count -= 1
        _set(codes, count, _digit_code(_call("mod", n, base)))
        n = _call("div", n, base)
    return _as_str(codes)


def _digit_code(digit: int) -> int:
    return digit + 48 if digit < 10 else digit + 87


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
    return _prefixed("0b", _integer(n), 2)


def oct(n: int) -> str:
    return _prefixed("0o", _integer(n), 8)


def hex(n: int) -> str:
    return _prefixed("0x", _integer(n), 16)


def _parse_decimal(text: str) -> int:
    """The short way for plain digits, which most input is."""
    value = 0
    for at in range(_size(text)):
        digit = _get(text, at) - 48
        if digit < 0 or digit > 9:
            return _parse_integer(text, 10)
        value = value * 10 + digit
    if _size(text) == 0:
        _bad_literal()
    return value


def _parse_integer(text: str, base: int) -> int:
    if base < 0 or base == 1 or base > 36:
        _raise("ValueError: int() base must be >= 2 and <= 36, or 0")
    at = 0
    end = _size(text)
    while at < end and _is_space(_get(text, at)):
        at += 1
    while at < end and _is_space(_get(text, end - 1)):
        end -= 1
    if at < end and _get(text, at) == 45:  # -
        return -_parse_unsigned(text, at + 1, end, base)
    if at < end and _get(text, at) == 43:  # +
        at += 1
    return _parse_unsigned(text, at, end, base)


def _parse_unsigned(text: str, start: int, end: int, base: int) -> int:
    has_zero = end - start > 1 and _get(text, start) == 48
    named = _base_named(_get(text, start + 1)) if has_zero else 0
    if named != 0 and (base == 0 or base == named):
        has_gap = end - start > 2 and _get(text, start + 2) == 95  # _
        return _parse_digits(text, start + (3 if has_gap else 2), end, named)
    value = _parse_digits(text, start, end, 10 if base == 0 else base)
    if base == 0 and has_zero and value != 0:
        _bad_literal()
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
            _bad_literal()
        value = value * base + digit
        needs_digit = False
    if needs_digit:
        _bad_literal()
    return value


def _bad_literal() -> None:
    _raise("ValueError: invalid literal for int()")
