"""Characters by their codes, and the methods of `str` that test them or change their case."""

from typing import Any

from .intrinsics import (
    One,
    _as_str,
    _fault,
    _get,
    _is,
    _known,
    _larger,
    _option,
    _raise,
    _set,
    _size,
    _string,
    _table,
    _type_name,
    _word,
)
from .protocol import _Ordered


@_table(384)
def _CHARACTERS(table: Any) -> None:
    """The only strings of one ASCII character that there are: a header, a size and a code each."""
    for code in range(128):
        _set(table, 3 * code, 128)
        _set(table, 3 * code + 1, 1)
        _set(table, 3 * code + 2, code)


def _all_characters() -> Any:
    return _CHARACTERS


@_known("character")
def _character(code: int) -> str:
    if code < 128:
        return _as_str(code * 3 + (_word(_CHARACTERS) + 2))
    text = _small_string(1)
    _set(text, 0, code)
    return text


def _small_string(size: int) -> Any:
    """A line of input, or one character. A short program does not take on a collector for these."""
    return _larger("", size) if _option("small") else _string(size)


def _finished(text: Any) -> str:
    """A string that has just been made, or the table's own if it is one ASCII character."""
    if _size(text) == 1 and _get(text, 0) < 128:
        return _as_str(_get(text, 0) * 3 + (_word(_CHARACTERS) + 2))
    return text


def chr(code: int, /) -> str:
    if code < 0 or code > 0x10FFFF:
        _raise("ValueError: chr() arg not in range(0x110000)")
    return _character(code)


def ord(character: One, /) -> int:
    if _is(character, "bytes"):
        return ord(character.text)
    if not _is(character, "str"):
        _raise("TypeError: ord() expected string of length 1, but {} found", _type_name(character))
    if _size(character) != 1:
        _raise(
            "TypeError: ord() expected a character, but string of length {} found", _size(character)
        )
    return _get(character, 0)


def _is_space(code: int) -> bool:
    if code <= 32:
        return code >= 28 or 9 <= code <= 13
    if code < 0x85:
        return False
    if code < 0x2000:
        return code == 0x85 or code == 0xA0 or code == 0x1680
    if code <= 0x200A or code == 0x2028 or code == 0x2029:
        return True
    return code == 0x202F or code == 0x205F or code == 0x3000


def _ends_line(code: int) -> bool:
    return 10 <= code <= 13 or 28 <= code <= 30 or code == 0x85 or 0x2028 <= code <= 0x2029


def _ascii(code: int) -> int:
    if code > 127:
        _fault("ValueError: letter case and the is... tests know only ASCII")
    return code


def _is_ascii(code: int) -> bool:
    return code < 128


def _is_digit(code: int) -> bool:
    return 48 <= _ascii(code) <= 57


def _is_upper(code: int) -> bool:
    return 65 <= _ascii(code) <= 90


def _is_lower(code: int) -> bool:
    return 97 <= _ascii(code) <= 122


def _is_letter(code: int) -> bool:
    return _is_lower(code) or _is_upper(code)


def _is_letter_or_digit(code: int) -> bool:
    return _is_letter(code) or _is_digit(code)


def _to_lower(code: int) -> int:
    return code + 32 if _is_upper(code) else code


def _to_upper(code: int) -> int:
    return code - 32 if _is_lower(code) else code


def _to_other_case(code: int) -> int:
    return code + 32 if _is_upper(code) else _to_upper(code)


class _Characters(_Ordered):
    def _all(self, test: Any) -> bool:
        if _size(self) == 1:
            return test(_get(self, 0))
        for at in range(_size(self)):
            if not test(_get(self, at)):
                return False
        return _size(self) > 0

    def _any(self, test: Any) -> bool:
        for at in range(_size(self)):
            if test(_get(self, at)):
                return True
        return False

    def _converted(self, convert: Any) -> str:
        codes = _string(_size(self))
        for at in range(_size(self)):
            _set(codes, at, convert(_get(self, at)))
        return _finished(codes)

    def isascii(self) -> bool:
        return _size(self) == 0 or self._all(_is_ascii)

    def isspace(self) -> bool:
        return self._all(_is_space)

    def isdigit(self) -> bool:
        return self._all(_is_digit)

    def isdecimal(self) -> bool:
        return self._all(_is_digit)

    def isnumeric(self) -> bool:
        return self._all(_is_digit)

    def isalpha(self) -> bool:
        return self._all(_is_letter)

    def isalnum(self) -> bool:
        return self._all(_is_letter_or_digit)

    def islower(self) -> bool:
        return not self._any(_is_upper) and self._any(_is_lower)

    def isupper(self) -> bool:
        return not self._any(_is_lower) and self._any(_is_upper)

    def istitle(self: Any) -> bool:
        return self._any(_is_upper) and self == self.title()

    def lower(self) -> str:
        return self._converted(_to_lower)

    def casefold(self) -> str:
        return self._converted(_to_lower)

    def upper(self) -> str:
        return self._converted(_to_upper)

    def swapcase(self) -> str:
        return self._converted(_to_other_case)

    def capitalize(self: Any) -> str:
        return self[:1].upper() + self[1:].lower()

    def title(self) -> str:
        codes = _string(_size(self))
        in_word = False
        for at in range(_size(self)):
            code = _get(self, at)
            _set(codes, at, _to_lower(code) if in_word else _to_upper(code))
            in_word = _is_letter(code)
        return _finished(codes)
