"""The methods of `str` that find a part of it, or cut it there."""

from typing import Any

from .arithmetic import _integer
from .buffers import _copy, _part, _position, _slice_stop
from .characters import _character, _Characters, _ends_line, _finished, _is_space
from .intrinsics import One, _buffer, _get, _is, _larger, _option, _raise, _set, _size, _type_name

# Trying each place in turn is fastest for a needle up to this long, and is still linear.
_SHORT_NEEDLE = 16


class _Searchable(_Characters):
    def __contains__(self, needle: One) -> bool:
        if not _is(needle, "str"):
            _raise(
                "TypeError: 'in <string>' requires string as left operand, not {}",
                _type_name(needle),
            )
        if _size(needle) == 1:
            return _position(self, _get(needle, 0), 0, _size(self)) >= 0
        return _find(self, needle, 0, _size(self)) >= 0

    def find(self, needle: str, start: Any = None, end: Any = None) -> int:
        return _find(self, needle, self._from(start), self._to(end))

    def rfind(self, needle: str, start: Any = None, end: Any = None) -> int:
        for at in range(self._to(end) - _size(needle), self._from(start) - 1, -1):
            if _matches(self, needle, at):
                return at
        return -1

    def index(self, needle: str, start: Any = None, end: Any = None) -> int:
        return _found(self.find(needle, start, end))

    def rindex(self, needle: str, start: Any = None, end: Any = None) -> int:
        return _found(self.rfind(needle, start, end))

    def _from(self, start: Any) -> int:
        """Unlike a slice's, this may be past the end, where not even an empty needle is found."""
        if start is None:
            return 0
        return max(_integer(start) + _size(self), 0) if _integer(start) < 0 else _integer(start)

    def _to(self, end: Any) -> int:
        return _slice_stop(end, 1, _size(self))

    def count(self, needle: str, start: Any = None, end: Any = None) -> int:
        stop = self._to(end)
        count = 0
        at = _find(self, needle, self._from(start), stop)
        while at >= 0:
            count += 1
            at = _find(self, needle, at + max(_size(needle), 1), stop)
        return count

    def startswith(self, prefix: One, start: Any = None, end: Any = None) -> bool:
        if _is(prefix, "tuple"):
            return any([self.startswith(choice, start, end) for choice in prefix])
        at = self._from(start)
        return at + _size(_text(prefix)) <= self._to(end) and _matches(self, prefix, at)

    def endswith(self, suffix: One, start: Any = None, end: Any = None) -> bool:
        if _is(suffix, "tuple"):
            return any([self.endswith(choice, start, end) for choice in suffix])
        at = self._to(end) - _size(_text(suffix))
        return at >= self._from(start) and _matches(self, suffix, at)

    def removeprefix(self: Any, prefix: str) -> str:
        return self[len(prefix) :] if self.startswith(prefix) else self

    def removesuffix(self: Any, suffix: str) -> str:
        return self[: len(self) - len(suffix)] if self.endswith(suffix) else self

    def replace(self: Any, old: str, new: str, count: int = -1) -> str:
        if _size(old) > 0:
            return new.join(self.split(old, count))
        if count < 0 or count > _size(self):
            return new + "".join([character + new for character in self])
        return "".join([new + character for character in self[:count]]) + self[count:]

    def split(self, sep: One = None, maxsplit: int = -1) -> Any:
        if sep is None:
            return self._words(maxsplit)
        parts: Any = []
        start = 0
        at = _find(self, _separator(sep), 0, _size(self))
        while at >= 0 and len(parts) != maxsplit:
            parts.append(_substring(self, start, at))
            start = at + _size(sep)
            at = _find(self, sep, start, _size(self))
        parts.append(_substring(self, start, _size(self)))
        return parts

    def _words(self, most_cuts: int) -> Any:
        words: Any = []
        size = _size(self)
        at = 0
        while at < size:
            start = at
            while at < size and not _is_space(_get(self, at)):
                at += 1
            if at > start:
                if len(words) == most_cuts:
                    at = size
                # Every word is kept, so only a `split` that is itself in a loop makes garbage.
                word = _larger(self, at - start)
                _copy(self, start, word, 0, at - start)
                words.append(_finished(word))
            at += 1
        return words

    def rsplit(self: Any, sep: Any = None, maxsplit: int = -1) -> Any:
        parts = self[::-1].split(None if sep is None else sep[::-1], maxsplit)
        return [part[::-1] for part in reversed(parts)]

    def splitlines(self, keepends: Any = False) -> Any:
        lines = []
        start = 0
        while start < _size(self):
            end = start
            while end < _size(self) and not _ends_line(_get(self, end)):
                end += 1
            after = min(end + (2 if self.startswith("\r\n", end) else 1), _size(self))
            lines.append(_substring(self, start, after if keepends else end))
            start = after
        return lines

    def partition(self: Any, sep: str) -> Any:
        at = self.find(_separator(sep))
        return (self, "", "") if at < 0 else (self[:at], sep, self[at + len(sep) :])

    def rpartition(self: Any, sep: str) -> Any:
        at = self.rfind(_separator(sep))
        return ("", "", self) if at < 0 else (self[:at], sep, self[at + len(sep) :])

    def strip(self, chars: Any = None) -> str:
        end = self._kept_end(chars)
        return _substring(self, self._kept_start(chars, end), end)

    def lstrip(self, chars: Any = None) -> str:
        return _substring(self, self._kept_start(chars, _size(self)), _size(self))

    def rstrip(self, chars: Any = None) -> str:
        return _substring(self, 0, self._kept_end(chars))

    def _kept_start(self, chars: Any, end: int) -> int:
        start = 0
        while start < end and _is_stripped(_get(self, start), chars):
            start += 1
        return start

    def _kept_end(self, chars: Any) -> int:
        end = _size(self)
        while end > 0 and _is_stripped(_get(self, end - 1), chars):
            end -= 1
        return end


def _text(x: One) -> Any:
    if not _is(x, "str"):
        _raise("TypeError: must be str, not {}", _type_name(x))
    return x


def _separator(sep: Any) -> Any:
    if _size(_text(sep)) == 0:
        _raise("ValueError: empty separator")
    return sep


def _found(at: int) -> int:
    if at < 0:
        _raise("ValueError: substring not found")
    return at


def _is_stripped(code: int, chars: Any) -> bool:
    if chars is None:
        return _is_space(code)
    return _position(_text(chars), code, 0, _size(chars)) >= 0


def _substring(text: Any, start: int, end: int) -> str:
    if end - start == _size(text):
        return text
    if end - start == 1:
        return _character(_get(text, start))
    return _part(text, start, end - start)


def _matches(text: Any, needle: str, at: int) -> bool:
    for offset in range(_size(needle)):
        if _get(text, at + offset) != _get(needle, offset):
            return False
    return True


def _find(text: Any, needle: str, start: int, end: int) -> int:
    if _size(needle) == 0:
        return start if start <= end else -1
    if not _option("small") and _size(needle) > _SHORT_NEEDLE:
        return _find_long(text, needle, start, end)
    first = _get(needle, 0)
    for at in range(start, end - _size(needle) + 1):
        if _get(text, at) == first and _matches(text, needle, at):
            return at
    return -1


def _find_long(text: Any, needle: str, start: int, end: int) -> int:
    """Knuth, Morris and Pratt: a border is the longest prefix that also ends the needle so far."""
    borders = _buffer(_size(needle))
    _set(borders, 0, 0)
    for at in range(1, _size(needle)):
        _set(borders, at, _advance(needle, borders, _get(borders, at - 1), _get(needle, at)))
    matched = 0
    for at in range(start, end):
        matched = _advance(needle, borders, matched, _get(text, at))
        if matched == _size(needle):
            return at + 1 - matched
    return -1


def _advance(needle: str, borders: Any, matched: int, code: int) -> int:
    while _get(needle, matched) != code:
        if matched == 0:
            return 0
        matched = _get(borders, matched - 1)
    return matched + 1
