"""Strings as sequences of code points: indexing, joining, comparing and padding."""

from typing import Any

from .binary import _bytes_of, _check_encoding
from .buffers import _checked, _copy, _in_order, _is_count, _joined, _repeated, _same_items, _slice
from .characters import _character, _finished
from .digits import _padded_digits
from .formats.percent import _percent, _percent_field
from .formats.quoting import _quoted
from .formats.templates import _format_template
from .intrinsics import (
    One,
    Static,
    _get,
    _has,
    _invoke,
    _is,
    _raise,
    _remainder,
    _set,
    _shorten,
    _size,
    _string,
    _type_name,
    _word,
)
from .lists import _listed, _subscript
from .protocol import _absent, _returned_text, _shown
from .searching import _Searchable, _substring, _text
from .tuples import _HASH_LIMIT, _tuple_iterator


class str(_Searchable):
    _unsupported = "format_map isidentifier isprintable"

    def __new__(cls, object: One = "", encoding: Any = _absent) -> Any:
        if encoding is not _absent:
            return object.decode(encoding)
        return _shown(object)

    def __len__(self) -> int:
        return _size(self)

    def __getitem__(self, index: One) -> Any:
        if _is(index, "slice"):
            return self[index.start : index.stop : index.step]
        at = _subscript(index, "string")
        at = _checked(at, _size(self), "IndexError: string index out of range")
        return _character(_get(self, at))

    def __getslice__(self, low: Any, high: Any, step: Any) -> Any:
        return _finished(_slice(self, _size(self), low, high, step))

    def __iter__(self) -> Any:
        return _str_iterator(self)

    def __add__(self, other: One) -> Any:
        if not _is(other, "str"):
            return NotImplemented
        if _size(other) == 0:
            return self
        if _size(self) == 0:
            return other
        return _joined(self, _size(self), other, _size(other))

    def __mul__(self, times: One) -> Any:
        if not _is_count(times):
            return NotImplemented
        return _finished(_repeated(self, _size(self), times))

    def __rmul__(self, times: One) -> Any:
        return self.__mul__(times)

    def __eq__(self, other: One) -> Any:
        if not _is(other, "str"):
            return NotImplemented
        return _size(self) == _size(other) and _same_text(self, other, _size(self))

    def _compare(self, sign: Static, other: One) -> Any:
        if not _is(other, "str"):
            return NotImplemented
        return _in_order(self, _size(self), sign, other, _size(other))

    def __hash__(self) -> int:
        """It is reduced only when the next product might not fit a machine word."""
        code = 0
        for at in range(_size(self)):
            code = code * 131 + _get(self, at)
            if code >= 1 << 52:
                code = _remainder(code, _HASH_LIMIT)
        return code

    def __repr__(self) -> Any:
        return _quoted(self)

    def join(self, iterable: Any, /) -> Any:
        parts = _listed(iterable)
        size = _size(self) * max(parts.size - 1, 0)
        for index in range(parts.size):
            part = _get(parts.items, index)
            if not _is(part, "str"):
                _raise(
                    "TypeError: sequence item {}: expected str instance, {} found",
                    index,
                    _type_name(part),
                )
            size += _size(part)
        joined = _string(size)
        at = 0
        for index in range(parts.size):
            if index > 0:
                at = _place(self, joined, at)
            at = _place(_get(parts.items, index), joined, at)
        return _finished(joined)

    def ljust(self, width: int, fillchar: Any = " ", /) -> Any:
        return self + _filling(fillchar, width - _size(self))

    def rjust(self, width: int, fillchar: Any = " ", /) -> Any:
        return _filling(fillchar, width - _size(self)) + self

    def center(self, width: int, fillchar: Any = " ", /) -> Any:
        # CPython puts an odd character on the left only where the width is odd.
        left = (width - _size(self) + width % 2) // 2
        return (_filling(fillchar, left) + self).ljust(width, fillchar)

    def zfill(self: Any, width: int, /) -> Any:
        sign = 1 if self.startswith("-") or self.startswith("+") else 0
        return self[:sign] + "0" * (width - _size(self)) + self[sign:]

    def expandtabs(self: Any, tabsize: int = 8) -> Any:
        parts = []
        column = 0
        for character in self:
            part = character
            if character == "\t":
                part = " " * (tabsize - column % tabsize if tabsize > 0 else 0)
            column = 0 if character in "\r\n" else column + len(part)
            parts.append(part)
        return "".join(parts)

    @staticmethod
    def maketrans(source: Any, target: One = None, deleted: One = None, /) -> Any:
        table: Any = dict()
        if target is None:
            for key, value in source.items():
                table[ord(key) if _is(key, "str") else key] = value
            return table
        if len(source) != len(target):
            _raise("ValueError: the first two maketrans arguments must have equal length")
        for old, new in zip(source, target):
            table[ord(old)] = ord(new)
        if deleted is not None:
            for old in deleted:
                table[ord(old)] = None
        return table

    def translate(self: Any, table: Any, /) -> Any:
        parts = []
        for character in self:
            try:
                parts.append(_translation(table[ord(character)]))
            except LookupError:
                parts.append(character)
        return "".join(parts)

    def encode(self, encoding: Any = "utf-8") -> Any:
        _check_encoding(encoding)
        return _bytes_of(self)

    def format(self: Any, /, *arguments: Any, **keywords: Any) -> Any:
        return _format_template(self, arguments, keywords)

    def __mod__(self: Any, values: Any) -> Any:
        return _percent(self, values)


class _str_iterator(_tuple_iterator):
    def _take(self) -> Any:
        return _character(_tuple_iterator._take(self))


def _same_text(a: Any, b: Any, size: int) -> bool:
    if size == 1:
        return _get(a, 0) == _get(b, 0)
    return _word(a) == _word(b) or _same_items(a, b, size)


def _place(text: Any, target: Any, at: int) -> int:
    """Copies text into a string that is being made, and gives where it ends."""
    part = _text(text)
    _copy(part, 0, target, at, _size(part))
    return at + _size(part)


def _concatenate(parts: Any) -> Any:
    """The strings of a buffer, as one."""
    size = 0
    for index in range(_size(parts)):
        size += _size(_get(parts, index))
    joined = _string(size)
    at = 0
    for index in range(_size(parts)):
        at = _place(_get(parts, index), joined, at)
    return _finished(joined)


def _filling(character: Any, count: int) -> Any:
    if _size(_text(character)) != 1:
        _raise("TypeError: The fill character must be exactly one character long")
    return character * count


def _translation(value: One) -> Any:
    if value is None:
        return ""
    return chr(value) if _is(value, "int") else _text(value)


def _appended(text: Any, other: Any, size: int, owned: int) -> Any:
    """`+=` on a variable, in amortised constant time, as CPython has it.

    `size` is from before `other` was computed, which may itself have appended. `owned` is the
    address of a string that only the variable holds. Such a string has room to grow, and says how
    much in the word after its end.
    """
    total = size + _size(other)
    if total <= 1:
        return _substring(text, 0, 1) if size > 0 else other
    room = 2 * total
    if _word(text) == owned and size == _size(text) and size > 1 and total < _get(text, size):
        room = _get(text, size)
    else:
        old = text
        text = _string(room)
        _copy(old, 0, text, 0, size)
    _shorten(text, _place(other, text, size))
    _set(text, total, room)
    return text


def _printable(x: One) -> Any:
    """What a field with no specification shows: a string, or an int, which prints as it is."""
    if _has(x, "__format__"):
        return _returned_text(_invoke(x, "__format__", ""), "__format__")
    return _str_or_int(x)


def _str_or_int(x: One) -> Any:
    return x if _is(x, "int") and not _is(x, "bool") else _shown(x)


def _percent_integer(x: One) -> Any:
    """`"%d" % x`"""
    return _word(x) if _is(x, "int") else _percent_field(x, "", 0, -1, "d")


def _percent_values(values: One, count: Static) -> Any:
    """The right side of `%`, as a tuple with an item for each field."""
    items = values if _is(values, "tuple") else (values,)
    if len(items) < count:
        _raise("TypeError: not enough arguments for format string")
    if len(items) > count and not (count == 0 and _is(values, "dict list")):
        _raise("TypeError: not all arguments converted during string formatting")
    return items


def ascii(x: Any, /) -> Any:
    return "".join([_as_ascii(ord(character)) for character in repr(x)])


def _as_ascii(code: int) -> Any:
    if code < 128:
        return _character(code)
    if code < 256:
        return "\\x" + _padded_digits(code, 16, 2)
    if code < 65536:
        return "\\u" + _padded_digits(code, 16, 4)
    return "\\U" + _padded_digits(code, 16, 8)
