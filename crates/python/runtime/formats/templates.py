"""`str.format` on a string that is not known when compiling."""

from typing import Any

from ..intrinsics import One, _fault, _has, _is, _raise, _type_name
from .quoting import _ascii_only
from .values import format


def _format_template(template: str, arguments: Any, keywords: Any) -> str:
    return _fill_template(template, arguments, keywords, _Numbering(), 0)


class _Numbering:
    """Fields are numbered by the template or automatically, and never both."""

    def __init__(self) -> None:
        self.automatic = 0
        self.is_manual = False

    def position(self, name: str) -> int:
        """-1 for the name of a keyword."""
        if name == "":
            if self.is_manual:
                _raise(
                    "ValueError: cannot switch from manual field specification"
                    " to automatic field numbering"
                )
            self.automatic += 1
            return self.automatic - 1
        position = _field_number(name)
        if position >= 0:
            if self.automatic > 0:
                _raise(
                    "ValueError: cannot switch from automatic field numbering"
                    " to manual field specification"
                )
            self.is_manual = True
        return position


def _field_number(name: str) -> int:
    """-1 unless the name is all digits."""
    number = 0
    for character in name:
        if not 48 <= ord(character) <= 57:
            return -1
        number = number * 10 + ord(character) - 48
    return number


def _find_any(text: str, marks: str, at: int) -> int:
    """Where the next of these characters is, or the end of the text."""
    while at < len(text) and text[at] not in marks:
        at += 1
    return at


def _fill_template(
    template: str, arguments: Any, keywords: Any, numbering: _Numbering, depth: int
) -> str:
    if depth > 1:
        _raise("ValueError: Max string recursion exceeded")
    parts = []
    at = 0
    while True:
        brace = _find_any(template, "{}", at)
        parts.append(template[at:brace])
        if brace == len(template):
            return "".join(parts)
        if template[brace + 1 : brace + 2] == template[brace]:
            parts.append(template[brace])
            at = brace + 2
            continue
        if template[brace] == "}" or brace + 1 == len(template):
            _raise("ValueError: Single '{}' encountered in format string", template[brace])
        field = _Field(template, brace + 1)
        at = field.end
        position = numbering.position(field.name)
        if position < 0 and field.name not in keywords:
            _raise("KeyError: {!r}", field.name)
        if position >= len(arguments):
            _raise(
                "IndexError: Replacement index {} out of range for positional args tuple", position
            )
        if "{" in field.spec:
            field.spec = _fill_template(field.spec, arguments, keywords, numbering, depth + 1)
        if position < 0:
            parts.append(_show_field(keywords[field.name], field.path, field))
        else:
            parts.append(_show_field(arguments[position], field.path, field))


class _Field:
    """{name[index]...!conversion:spec}, read from just after its opening brace."""

    def __init__(self, template: str, start: int) -> None:
        name_end = _find_any(template, ".[{}:!", start)
        at = _find_any(template, "[{}:!", name_end)
        while template[at : at + 1] == "[":
            at = _find_any(template, "[{}:!", _find_any(template, "]", at))
        if at == len(template):
            _raise("ValueError: expected '{}' before end of string", "}")
        if template[at] == "{":
            _raise("ValueError: unexpected '{}' in field name", "{")
        self.name = template[start:name_end]
        self.path = template[name_end:at]
        self.conversion = ""
        if template[at] == "!":
            self.conversion = template[at + 1 : at + 2]
            if self.conversion == "":
                _raise("ValueError: end of string while looking for conversion specifier")
            at += 2
            if template[at : at + 1] not in ":}":
                _raise("ValueError: expected ':' after conversion specifier")
        self.end = _past_closing(template, at, "{", "}")
        if self.end < 0:
            _raise("ValueError: unmatched '{}' in format spec", "{")
        self.spec = template[at + 1 : self.end - 1]


def _past_closing(text: str, start: int, opening: str, closing: str) -> int:
    """Just past what closes a bracket that is open at `start`, or -1."""
    depth = 1
    for at in range(start, len(text)):
        if text[at] == opening:
            depth += 1
        elif text[at] == closing:
            depth -= 1
            if depth == 0:
                return at + 1
    return -1


def _show_field(value: One, path: str, field: _Field) -> str:
    if path == "":
        if field.conversion == "":
            return format(value, field.spec)
        return format(_converted(value, field.conversion), field.spec)
    if path[0] == ".":
        _fault("a field can name an attribute only where the template is a literal")
    if path[0] != "[":
        _raise("ValueError: Only '.' or '[' may follow ']' in format field specifier")
    close = _find_any(path, "]", 0)
    key = path[1:close]
    if key == "":
        _raise("ValueError: Empty attribute in format string")
    index = _field_number(key)
    if _is(value, "dict") and index < 0:
        return _show_field(value[key], path[close + 1 :], field)
    if _is(value, "dict list tuple str") and index >= 0:
        return _show_field(value[index], path[close + 1 :], field)
    if _has(value, "__getitem__"):
        _fault("a field can take this index only where the template is a literal")
    _raise("TypeError: '{}' object is not subscriptable", _type_name(value))


def _converted(value: One, conversion: str) -> str:
    if conversion == "s":
        return str(value)
    if conversion != "r" and conversion != "a":
        _raise("ValueError: Unknown conversion specifier {}", conversion)
    # `repr` would refuse such a value when compiling, though the template may never ask for it.
    if _is(value, "users") and not _has(value, "__repr__"):
        _fault("this value would print as its address")
    return repr(value) if conversion == "r" else _ascii_only(repr(value))
