"""`%` on a string."""

from typing import Any

from ..digits import _digits
from ..floats.conversion import _real
from ..intrinsics import One, Static, _fault, _has, _is, _raise, _type_name, _word
from .quoting import _ascii_only
from .templates import _converted, _past_closing
from .values import _code_as_text, _float_text


def _percent_field(value: One, flags: str, width: int, precision: int, kind: Static) -> str:
    """The precision is -1 if there is none, and a negative width pads on the right."""
    if kind == "s":
        return _percent_text(str(value), flags, width, precision)
    if kind == "r":
        return _percent_text(repr(value), flags, width, precision)
    if kind == "a":
        return _percent_text(_ascii_only(repr(value)), flags, width, precision)
    return _percent_number(value, flags, width, precision, kind)


def _percent_number(value: One, flags: str, width: int, precision: int, kind: Static) -> str:
    if kind == "c":
        return _percent_text(_percent_character(value), flags, width, -1)
    if kind == "d" or kind == "i" or kind == "u":
        if _is(value, "int") or _has(value, "__int__") or _has(value, "__index__"):
            return _percent_int(int(value), flags, width, precision, 10, "")
        _raise("TypeError: %{} format: a real number is required, not {}", kind, _type_name(value))
    if kind == "o" or kind == "x" or kind == "X":
        if _is(value, "int") or _has(value, "__index__"):
            n = _word(value) if _is(value, "int") else value.__index__()
            text = _percent_int(n, flags, width, precision, 8 if kind == "o" else 16, kind)
            return text.upper() if kind == "X" else text
        _raise("TypeError: %{} format: an integer is required, not {}", kind, _type_name(value))
    x = _real(value)
    text = _float_text(x, kind, precision, "#" in flags)
    return _percent_signed(x.sign < 0, "", text, flags, width)


def _percent_character(value: One) -> str:
    if _is(value, "int"):
        return _code_as_text(_word(value))
    if _is(value, "str") and len(value) == 1:
        return value
    _raise("TypeError: %c requires int or char")


def _percent_int(n: int, flags: str, width: int, precision: int, base: int, mark: str) -> str:
    digits = _digits(abs(n), base)
    prefix = "0" + mark if mark != "" and "#" in flags else ""
    return _percent_signed(n < 0, prefix, "0" * (precision - len(digits)) + digits, flags, width)


def _percent_signed(is_negative: bool, prefix: str, body: str, flags: str, width: int) -> str:
    lead = ("-" if is_negative else "+" if "+" in flags else " " if " " in flags else "") + prefix
    if "0" in flags and "-" not in flags:
        lead += "0" * (width - len(lead) - len(body))
    return _percent_text(lead + body, flags, width, -1)


def _percent_text(text: str, flags: str, width: int, precision: int) -> str:
    if precision >= 0:
        text = text[:precision]
    gap = " " * (abs(width) - len(text))
    return text + gap if width < 0 or "-" in flags else gap + text


def _percent(template: str, values: One) -> str:
    """For a template that is not known when compiling."""
    if _is(values, "tuple"):
        return _fill_percent(template, values, None)
    if _has(values, "__getitem__") and not _is(values, "str"):
        return _fill_percent(template, (values,), values)
    return _fill_percent(template, (values,), None)


def _fill_percent(template: str, values: Any, mapping: One) -> str:
    reader = _PercentReader(template, len(values))
    parts = [reader.take_text()]
    while reader.at < len(template):
        reader.at += 1
        if reader.take("%") != "":
            parts.append("%")
        elif reader.take("(") != "":
            parts.append(_keyed_field(reader, mapping))
        else:
            reader.read_field(values)
            parts.append(reader.show(values[reader.next_position()]))
        parts.append(reader.take_text())
    if mapping is None and reader.used < len(values):
        _raise("TypeError: not all arguments converted during string formatting")
    return "".join(parts)


def _keyed_field(reader: Any, mapping: One) -> str:
    if mapping is None:
        _raise("TypeError: format requires a mapping")
    if not _is(mapping, "dict"):
        _fault("only a dict can fill a named field, where the template is not a literal")
    end = _past_closing(reader.template, reader.at, "(", ")")
    if end < 0:
        _raise("ValueError: incomplete format key")
    values = (mapping[reader.template[reader.at : end - 1]],)
    reader.at = end
    reader.used = 0
    reader.read_field(values)
    return reader.show(values[reader.next_position()])


class _PercentReader:
    """A place in a template, the field that was last read, and how many values are used."""

    def __init__(self, template: str, count: int) -> None:
        self.template = template
        self.at = 0
        self.count = count
        self.used = 0
        self.flags = ""
        self.width = 0
        self.precision = -1
        self.kind = ""

    def take(self, choices: str) -> str:
        if self.at == len(self.template) or self.template[self.at] not in choices:
            return ""
        self.at += 1
        return self.template[self.at - 1]

    def take_text(self) -> str:
        start = self.at
        while self.at < len(self.template) and self.template[self.at] != "%":
            self.at += 1
        return self.template[start : self.at]

    def next_position(self) -> int:
        if self.used == self.count:
            _raise("TypeError: not enough arguments for format string")
        self.used += 1
        return self.used - 1

    def read_field(self, values: Any) -> None:
        start = self.at
        while self.take("-+ #0") != "":
            pass
        self.flags = self.template[start : self.at]
        self.width = self._take_number(values)
        self.precision = max(self._take_number(values), 0) if self.take(".") != "" else -1
        self.take("hlL")
        if self.at == len(self.template):
            _raise("ValueError: incomplete format")
        self.kind = self.template[self.at]
        self.at += 1

    def _take_number(self, values: Any) -> int:
        if self.take("*") != "":
            value = values[self.next_position()]
            if not _is(value, "int"):
                _raise("TypeError: * wants int")
            return _word(value)
        number = 0
        while self.take("0123456789") != "":
            number = number * 10 + ord(self.template[self.at - 1]) - 48
        return number

    def show(self, value: One) -> str:
        if self.kind in "sra":
            text = _converted(value, self.kind)
            return _percent_text(text, self.flags, self.width, self.precision)
        if self.kind not in "cdiuoxXeEfFgG":
            code = ord(self.kind)
            _raise(
                "ValueError: unsupported format character '{}' (0x{}) at index {}",
                self.kind if 31 <= code <= 126 else "?",
                _digits(code, 16),
                self.at - 1,
            )
        return _percent_number(value, self.flags, self.width, self.precision, self.kind)
