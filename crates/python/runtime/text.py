"""Strings as sequences of code points: indexing, joining, comparing and padding."""

from typing import Any

from .arithmetic import _integer
from .binary import _bytes_of, _check_encoding
from .buffers import _copy, _joined, _precedes, _repeated, _same_items, _slice
from .characters import _character
from .formats.quoting import _quoted
from .intrinsics import (
    _as_str,
    _buffer,
    _call,
    _do,
    _get,
    _has,
    _holds_number,
    _is,
    _number_side,
    _other_side,
    _present,
    _raise,
    _refuse,
    _shorten,
    _size,
    _word,
)
from .lists import _listed
from .protocol import _unorderable
from .searching import _Searchable, _text


class str(_Searchable):
    def __new__(x: Any = "") -> Any:
        if _is(x, "optional"):
            if x is None:
                return "None"
            return _shown(_present(x))
        return _shown(x)

    def __len__(self) -> int:
        return _size(self)

    def __getitem__(self, index: int) -> Any:
        if index < 0:
            if index + _size(self) >= 0:
                return _character(_get(self, index + _size(self)))
        elif index < _size(self):
            return _character(_get(self, index))
        _raise("IndexError: string index out of range")

    def __getslice__(self, low: Any, high: Any, step: Any) -> Any:
        return _as_str(_slice(self, _size(self), low, high, step))

    def __iter__(self) -> Any:
        for at in range(_size(self)):
            yield _character(_get(self, at))

    def __add__(self, other: Any) -> Any:
        if _size(_text(other)) == 0:
            return self
        return _as_str(_joined(self, _size(self), other, _size(other)))

    def __mul__(self, times: int) -> Any:
        return _as_str(_repeated(self, _size(self), _integer(times)))

    def __rmul__(self, times: int) -> Any:
        return self * times

    def __eq__(self, other: Any) -> bool:
        if not _is(other, "str"):
            return False
        if _word(self) == _word(other):
            return True
        return _size(self) == _size(other) and _same_items(self, other, _size(self))

    def __lt__(self, other: Any) -> bool:
        if not _is(other, "str"):
            return _unorderable()
        return _precedes(self, _size(self), other, _size(other), False)

    def __le__(self, other: Any) -> bool:
        return not other < self

    def __hash__(self) -> int:
        return _call("_py_hash", _word(self))

    def __repr__(self) -> Any:
        return _quoted(self)

    def join(self, iterable: Any) -> Any:
        parts = _listed(iterable)
        size = _size(self) * max(parts.size - 1, 0)
        for part in parts:
            size += _size(_text(part))
        codes = _buffer(size)
        at = 0
        for index in range(parts.size):
            if index > 0:
                at = _place(self, codes, at)
            at = _place(_get(parts.items, index), codes, at)
        return _as_str(codes)

    def ljust(self, width: int, fillchar: Any = " ") -> Any:
        return self + _filling(fillchar, width - _size(self))

    def rjust(self, width: int, fillchar: Any = " ") -> Any:
        return _filling(fillchar, width - _size(self)) + self

    def center(self, width: int, fillchar: Any = " ") -> Any:
        # CPython puts an odd character on the left only where the width is odd.
        left = (width - _size(self) + width % 2) // 2
        return (_filling(fillchar, left) + self).ljust(width, fillchar)

    def zfill(self: Any, width: int) -> Any:
        sign = 1 if self.startswith("-") or self.startswith("+") else 0
        return self[:sign] + "0" * (width - _size(self)) + self[sign:]

    def maketrans(source: Any, target: Any = None, deleted: Any = None) -> Any:
        table = dict()
        if target is None:
            for key, value in source.items():
                table[_code_of(key)] = value
            return table
        if len(source) != len(target):
            _raise("ValueError: the first two maketrans arguments must have equal length")
        for old, new in zip(source, target):
            table[ord(old)] = ord(new)
        if deleted is not None:
            for old in deleted:
                table[ord(old)] = None
        return table

    def translate(self: Any, table: Any) -> Any:
        parts = []
        for character in self:
            if ord(character) in table:
                parts.append(_translation(table[ord(character)]))
            else:
                parts.append(character)
        return "".join(parts)

    def encode(self, encoding: Any = "utf-8") -> Any:
        _check_encoding(encoding)
        return _bytes_of(self)

    def format(self, *arguments: Any) -> Any:
        _refuse("`format` needs a literal string before it", "use an f-string")

    def __mod__(self, arguments: Any) -> Any:
        _refuse("`%` needs a literal string before it", "use an f-string")


def _shown(x: Any) -> Any:
    if _is(x, "mixed"):
        if _holds_number(x):
            return _shown(_number_side(x))
        return _shown(_other_side(x))
    if _is(x, "str"):
        return x
    if _has(x, "__str__"):
        return x.__str__()
    return repr(x)


def _place(text: Any, codes: Any, at: int) -> int:
    """Copies text into a buffer, and gives where it ends."""
    _copy(text, 0, codes, at, _size(text))
    return at + _size(text)


def _concatenate(parts: Any) -> Any:
    size = 0
    for part in parts:
        size += _size(part)
    codes = _buffer(size)
    at = 0
    for part in parts:
        at = _place(part, codes, at)
    return _as_str(codes)


def _filling(character: Any, count: int) -> Any:
    if _size(_text(character)) != 1:
        _raise("TypeError: The fill character must be exactly one character long")
    return character * count


def _code_of(key: Any) -> int:
    if _is(key, "str"):
        return ord(key)
    return key


def _translation(value: Any) -> Any:
    if value is None:
        return ""
    if _is(value, "int"):
        return chr(_integer(value))
    return _text(value)


def _appended(text: Any, size: int, other: Any) -> Any:
    """`+=` on a variable. `size` is from before `other` was computed, which may have appended."""
    total = size + _size(_text(other))
    if size == _size(text) and total < _call("_py_room", _word(text)):
        _place(other, text, size)
        _shorten(text, total)
        return text
    joined = _as_str(_joined(text, size, other, _size(other)))
    _do("_py_own", _word(joined))
    return joined
