"""`format` with its specifications, and the `repr` of a string."""

from typing import Any

from .arithmetic import _integer
from .characters import _is_space
from .digits import _base_named, _digits, _padded_digits
from .intrinsics import _has, _holds_number, _is, _number_side, _other_side, _present, _raise


def format(value: Any, spec: str = "") -> str:
    if _is(value, "optional"):
        if value is None:
            return format(None, spec)
        return format(_present(value), spec)
    if _is(value, "mixed"):
        if _holds_number(value):
            return format(_number_side(value), spec)
        return format(_other_side(value), spec)
    if _has(value, "__format__"):
        return value.__format__(spec)
    if spec == "":
        return str(value)
    if _is(value, "int"):
        return _Spec(spec).show_integer(_integer(value))
    if _is(value, "str"):
        return _Spec(spec).show_text(value)
    _raise("TypeError: unsupported format string for this value")


class _Spec:
    """[[fill]align][sign][#][0][width][grouping][.precision][kind]"""

    def __init__(self, spec: str) -> None:
        self.rest = spec
        self.fill = ""
        if len(spec) > 1 and spec[1] in "<>=^":
            self.fill = spec[0]
            self.rest = spec[1:]
        self.align = self._take("<>=^")
        self.sign = self._take("+- ")
        self.has_prefix = self._take("#") != ""
        self.has_zero = self.fill == "" and self._take("0") != ""
        self.fill = self.fill or ("0" if self.has_zero else " ")
        self.width = self._take_number()
        self.grouping = self._take(",_")
        self.precision = self._take_number() if self._take(".") else -1
        self.kind = self.rest

    def _take(self, choices: str) -> str:
        if self.rest == "" or self.rest[0] not in choices:
            return ""
        taken = self.rest[0]
        self.rest = self.rest[1:]
        return taken

    def _take_number(self) -> int:
        number = 0
        while self.rest != "" and self.rest[0] in "0123456789":
            number = number * 10 + ord(self._take("0123456789")) - 48
        return number

    def show_text(self, text: str) -> str:
        is_numeric = self.sign != "" or self.has_prefix or self.grouping != "" or self.align == "="
        if is_numeric or self.kind not in "s":
            _bad_spec()
        return self._pad("", text if self.precision < 0 else text[: self.precision], "<")

    def show_integer(self, n: int) -> str:
        if self.kind == "c":
            return self._pad("", chr(n), ">")
        base = self._base()
        lead = "-" if n < 0 else self.sign.strip("-")
        if self.has_prefix and base != 10:
            lead += "0" + self.kind
        digits = _digits(abs(n), base)
        if self.kind == "X":
            digits = digits.upper()
        fraction = self._fraction(n)
        usual = "=" if self.has_zero else ">"
        if self.grouping:
            pads_digits = self.fill == "0" and (self.align or usual) == "="
            width = self.width - len(lead) - len(fraction) if pads_digits else 0
            digits = _grouped(digits, self.grouping, 3 if base == 10 else 4, width)
        return self._pad(lead, digits + fraction, usual)

    def _base(self) -> int:
        if self.kind == "" or self.kind == "d" or self.kind == "n" or self.kind == "f":
            return 10
        if len(self.kind) == 1 and self.kind in "eEFgG%":
            _raise("ValueError: this format is for floats, which are not supported")
        if len(self.kind) != 1 or self.kind not in "boxX" or self.grouping == ",":
            _bad_spec()
        return _base_named(ord(self.kind))

    def _fraction(self, n: int) -> str:
        if self.kind != "f":
            if self.precision >= 0:
                _bad_spec()
            return ""
        if abs(n) > 9007199254740992:
            _raise("ValueError: a float would round this number, and floats are not supported")
        if self.precision == 0 and not self.has_prefix:
            return ""
        return "." + "0" * (6 if self.precision < 0 else self.precision)

    def _pad(self, lead: str, body: str, usual: str) -> str:
        gap = self.width - len(lead) - len(body)
        align = self.align or usual
        if align == "=":
            return lead + self.fill * gap + body
        left = gap if align == ">" else gap // 2 if align == "^" else 0
        return self.fill * left + lead + body + self.fill * (gap - left)


def _bad_spec() -> None:
    _raise("ValueError: invalid format specifier for this value")


def _grouped(digits: str, mark: str, group: int, width: int) -> str:
    """Zeros that fill the width are grouped too."""
    count = len(digits)
    while count + (count - 1) // group < width:
        count += 1
    padded = "0" * (count - len(digits)) + digits
    first = (count - 1) % group + 1
    return padded[:first] + "".join(
        [mark + padded[at : at + group] for at in range(first, count, group)]
    )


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
        _raise("ValueError: repr() does not know whether this character is printable")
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
