"""As much of `bytes` as reading numbers and words from `sys.stdin.buffer` needs, in ASCII."""

from typing import Any, NoReturn

from .buffers import _checked, _is_count
from .intrinsics import One, Static, _fault, _get, _is, _new, _raise, _refuse, _size, _type_name
from .protocol import _absent, _hash, _holds, _Ordered
from .tuples import _tuple_iterator


class bytes(_Ordered):
    text: str

    def __new__(cls, source: One = _absent, encoding: Any = _absent) -> Any:
        if not _is(source, "str") or encoding is _absent:
            _refuse("bytes are supported only as ASCII text", "use a string or a list")
        return source.encode(encoding)

    def decode(self, encoding: str = "utf-8") -> str:
        _check_encoding(encoding)
        return self.text

    def split(self, sep: One = None, maxsplit: int = -1) -> Any:
        return [_ascii_bytes(word) for word in self._plain().split(_inner(sep), maxsplit)]

    def splitlines(self) -> Any:
        return [_ascii_bytes(line) for line in self._plain().splitlines()]

    def strip(self, chars: One = None, /) -> Any:
        return _ascii_bytes(self._plain().strip(_inner(chars)))

    def rstrip(self, chars: One = None, /) -> Any:
        return _ascii_bytes(self._plain().rstrip(_inner(chars)))

    def lstrip(self, chars: One = None, /) -> Any:
        return _ascii_bytes(self._plain().lstrip(_inner(chars)))

    def upper(self) -> Any:
        return _ascii_bytes(self.text.upper())

    def lower(self) -> Any:
        return _ascii_bytes(self.text.lower())

    def isdigit(self) -> bool:
        return self.text.isdigit()

    def replace(self, old: One, new: One, count: int = -1, /) -> Any:
        return _ascii_bytes(self.text.replace(_inner(old), _inner(new), count))

    def find(self, part: One, start: Any = None, end: Any = None, /) -> int:
        return self.text.find(chr(part) if _is(part, "int") else _inner(part), start, end)

    def _plain(self) -> str:
        """For the methods where `bytes` and `str` disagree on blanks and line ends."""
        for at in range(_size(self.text)):
            code = _get(self.text, at)
            if code < 32 and (code >= 28 or 11 <= code <= 12):
                _fault("ValueError: this control character is not supported in bytes")
        return self.text

    def count(self, part: One, /) -> int:
        return self.text.count(chr(part) if _is(part, "int") else _inner(part))

    def join(self, parts: Any, /) -> Any:
        return _ascii_bytes(self.text.join([_inner(part) for part in parts]))

    def __len__(self) -> int:
        return len(self.text)

    def __getitem__(self, index: One) -> Any:
        if _is(index, "slice"):
            return _ascii_bytes(self.text[index])
        return _get(self.text, _checked(index, len(self), "IndexError: index out of range"))

    def __iter__(self) -> Any:
        return _tuple_iterator(self.text)

    def __contains__(self, item: One) -> bool:
        if _is(item, "int") and not 0 <= item < 256:
            _raise("ValueError: byte must be in range(0, 256)")
        return (chr(item) if _is(item, "int") else _inner(item)) in self.text

    def __add__(self, other: One) -> Any:
        return _ascii_bytes(self.text + other.text) if _is(other, "bytes") else NotImplemented

    def __mul__(self, times: One) -> Any:
        return _ascii_bytes(self.text * times) if _is_count(times) else NotImplemented

    def __rmul__(self, times: One) -> Any:
        return self.__mul__(times)

    def __mod__(self, values: Any) -> NoReturn:
        _refuse("`%` on bytes is not supported", "format a string")

    def __eq__(self, other: One) -> Any:
        return self.text == other.text if _is(other, "bytes") else NotImplemented

    def _compare(self, sign: Static, other: One) -> Any:
        return _holds(self.text, sign, other.text) if _is(other, "bytes") else NotImplemented

    def __hash__(self) -> int:
        return _hash(self.text)

    def __repr__(self) -> str:
        return "b" + repr(self.text)


def _ascii_bytes(text: str) -> Any:
    data = _new(bytes)
    data.text = text
    return data


def _inner(data: One) -> Any:
    if data is None:
        return None
    if not _is(data, "bytes"):
        _raise("TypeError: a bytes-like object is required, not '{}'", _type_name(data))
    return data.text


def _bytes_of(text: Any) -> Any:
    if not text.isascii():
        _fault("ValueError: bytes beyond ASCII are not supported")
    return _ascii_bytes(text)


def _check_encoding(encoding: Static) -> None:
    if encoding != "utf-8" and encoding != "utf8" and encoding != "UTF-8" and encoding != "ascii":
        if encoding.lower().replace("_", "-") not in ("utf-8", "utf8", "ascii", "us-ascii"):
            _fault("LookupError: only the encodings utf-8 and ascii are supported")
