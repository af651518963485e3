"""Text to floats."""

from typing import Any, NoReturn

from ..characters import _is_space
from ..intrinsics import _cold, _fault, _get, _raise, _size
from .decimals import _decimal_float
from .rounding import _INFINITY, _NAN, _with_sign

# The first decimal digit beyond ASCII. CPython reads the digits of every script.
_ARABIC_ZERO = 0x660


def _parse_float(text: str, prefix: str) -> Any:
    """The prefix is what a message shows before the quoted text."""
    at = 0
    end = _size(text)
    while at < end and _is_space(_get(text, at)):
        at += 1
    while at < end and _is_space(_get(text, end - 1)):
        end -= 1
    sign = _sign_at(text, at, end)
    at += abs(sign)
    start = at
    digits = 0
    places = 0
    points = 0
    while at < end:
        code = _get(text, at)
        if 48 <= code <= 57:
            digits = digits * 10 + code - 48
            places += points
        elif code == 46 and points == 0:  # .
            points = 1
        elif not _joins_digits(text, at, end):
            break
        at += 1
    if at - start == points:
        return _with_sign(_named_float(text, start, end, prefix), sign or 1)
    if at < end:
        # Beyond these bounds the result is infinite or zero, whatever the digits.
        places = max(-310, min(places - _parse_exponent(text, at, end, prefix), end + 330))
    return _decimal_float(sign or 1, digits, places)


def _sign_at(text: str, at: int, end: int) -> int:
    """1 for a plus, -1 for a minus, and otherwise 0."""
    if at < end and (_get(text, at) == 43 or _get(text, at) == 45):
        return 44 - _get(text, at)
    return 0


@_cold
def _joins_digits(text: str, at: int, end: int) -> bool:
    """Whether there is an underscore here, between two digits."""
    return (
        _get(text, at) == 95
        and 0 < at < end - 1
        and 48 <= _get(text, at - 1) <= 57
        and 48 <= _get(text, at + 1) <= 57
    )


@_cold
def _parse_exponent(text: str, at: int, end: int, prefix: str) -> int:
    sign = _sign_at(text, at + 1, end)
    start = at + 1 + abs(sign)
    if start == end or not _spells(text, at, at + 1, "e"):
        _bad_float(text, prefix)
    power = 0
    for index in range(start, end):
        if 48 <= _get(text, index) <= 57:
            power = power * 10 + _get(text, index) - 48
        elif not _joins_digits(text, index, end):
            _bad_float(text, prefix)
    return -power if sign < 0 else power


@_cold
def _named_float(text: str, start: int, end: int, prefix: str) -> Any:
    if _spells(text, start, end, "inf") or _spells(text, start, end, "infinity"):
        return _INFINITY
    if _spells(text, start, end, "nan"):
        return _NAN
    _bad_float(text, prefix)


@_cold
def _spells(text: str, start: int, end: int, word: str) -> bool:
    """Whether this part of the text is the word, with its letters in either case."""
    if end - start != _size(word):
        return False
    for at in range(_size(word)):
        gap = _get(word, at) - _get(text, start + at)
        if gap != 0 and gap != 32:
            return False
    return True


@_cold
def _bad_float(text: str, prefix: str) -> NoReturn:
    for at in range(_size(text)):
        if _get(text, at) >= _ARABIC_ZERO and not _is_space(_get(text, at)):
            _fault("float() knows only the digits of ASCII")
    _raise("ValueError: could not convert string to float: {}{!r}", prefix, text)
