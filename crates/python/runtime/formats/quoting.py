"""The `repr` of a string."""

from typing import Any

from ..characters import _is_space
from ..digits import _padded_digits
from ..intrinsics import _fault


def _quoted(text: Any) -> str:
    quote = '"' if "'" in text and '"' not in text else "'"
    return quote + "".join([_escaped(character, quote) for character in text]) + quote


def _escaped(character: str, quote: str) -> str:
    code = ord(character)
    if character == quote or character == "\\":
        return "\\" + character
    if character in "\t\n\r":
        return "\\" + "tnr"["\t\n\r".find(character)]
    if code < 32 or 127 <= code <= 0xA0 or code == 0xAD:
        return "\\x" + _padded_digits(code, 16, 2)
    if code > 0xFF and _is_space(code):
        return "\\u" + _padded_digits(code, 16, 4)
    if not _is_known_printable(code):
        _fault("repr() does not know whether this character is printable")
    return character


def _is_known_printable(code: int) -> bool:
    """Blocks with no gaps: Latin, Greek, Cyrillic, symbols, kana, ideographs, Hangul and emoji."""
    return (
        code <= 0x377
        or 0x391 <= code <= 0x3A1
        or 0x3A3 <= code <= 0x52F
        or 0x2010 <= code <= 0x2027
        or 0x2190 <= code <= 0x2426
        or 0x2460 <= code <= 0x2B73
        or 0x3001 <= code <= 0x303F
        or 0x3041 <= code <= 0x3096
        or 0x3099 <= code <= 0x30FF
        or 0x3400 <= code <= 0x9FFF
        or 0xAC00 <= code <= 0xD7A3
        or 0xFF01 <= code <= 0xFFBE
        or 0x1F300 <= code <= 0x1F6D7
    )


def _ascii_only(text: str) -> str:
    """What `!a` and `%a` make of a `repr`."""
    return "".join([_ascii_character(character) for character in text])


def _ascii_character(character: str) -> str:
    code = ord(character)
    if code < 0x80:
        return character
    if code < 0x100:
        return "\\x" + _padded_digits(code, 16, 2)
    if code < 0x10000:
        return "\\u" + _padded_digits(code, 16, 4)
    return "\\U" + _padded_digits(code, 16, 8)
