"""As much of `bytes` as reading numbers and words from `sys.stdin.buffer` needs, in ASCII."""

from typing import Any

from .intrinsics import _get, _is, _raise, _refuse, _size
from .protocol import _hash


class bytes:
    def __init__(self, source: Any = None, encoding: Any = None, _plain: Any = None) -> None:
        if _plain is None:
            _refuse(
                "bytes come only from `sys.stdin.buffer` and `encode`", "use a string or a list"
            )
        self.text = _plain

    def decode(self, encoding: str = "utf-8") -> str:
        _check_encoding(encoding)
        return self.text

    def split(self) -> Any:
        return [bytes(_plain=word) for word in self.text.split()]

    def splitlines(self) -> Any:
        return [bytes(_plain=line) for line in self.text.splitlines()]

    def strip(self) -> Any:
        return bytes(_plain=self.text.strip())

    def rstrip(self) -> Any:
        return bytes(_plain=self.text.rstrip())

    def __len__(self) -> int:
        return len(self.text)

    def __getitem__(self, index: int) -> int:
        return ord(self.text[index])

    def __getslice__(self, low: Any, high: Any, step: Any) -> Any:
        return bytes(_plain=self.text.__getslice__(low, high, step))

    def __iter__(self) -> Any:
        return map(ord, self.text)

    def __contains__(self, item: Any) -> bool:
        if _is(item, "bytes"):
            return item.text in self.text
        return chr(item) in self.text

    def __eq__(self, other: Any) -> bool:
        if not _is(other, "bytes"):
            return False
        return self.text == other.text

    def __lt__(self, other: Any) -> bool:
        return self.text < other.text

    def __le__(self, other: Any) -> bool:
        return self.text <= other.text

    def __hash__(self) -> int:
        return _hash(self.text)

    def __repr__(self) -> str:
        return "b" + repr(self.text)


def _bytes_of(text: Any) -> Any:
    """Takes only the characters on which the methods of `bytes` and `str` agree."""
    for at in range(_size(text)):
        code = _get(text, at)
        if code > 127 or 28 <= code <= 31 or 11 <= code <= 12:
            _raise("ValueError: bytes hold only plain ASCII text")
    return bytes(_plain=text)


def _check_encoding(encoding: str) -> None:
    if encoding.lower() not in ("utf-8", "utf8", "ascii"):
        _raise("LookupError: only the encodings utf-8 and ascii are supported")
