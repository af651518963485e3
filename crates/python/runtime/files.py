"""Named files. Whitespace has none, so the one that a program reads comes from standard input."""

from typing import Any

from .binary import _bytes_of, _check_encoding
from .buffers import _position
from .characters import _finished
from .console import (
    _LINE_FEED,
    _BinaryInput,
    _OpenedInput,
    _read_through,
    _Reader,
    _StandardInput,
    _with_line_feeds,
)
from .intrinsics import (
    One,
    Static,
    _as_str,
    _fault,
    _is,
    _is_constant,
    _note,
    _raise,
    _refuse,
    _size,
    _type_name,
    _warn,
    _word,
)
from .searching import _substring

# The addresses of the file's name and text once it has been read, since it may be opened again.
_file_name: int = 0
_file_text: int = 0


def open(
    file: Static,
    mode: Static = "r",
    buffering: Any = -1,
    encoding: Any = None,
    errors: Any = None,
    newline: Static = None,
    closefd: Any = True,
) -> Any:
    if mode != "r" and mode != "rt" and mode != "tr" and mode != "rb" and mode != "r+":
        _refuse("a file can be opened only for reading", "print the result instead")
    if newline is not None and newline != "" and newline != "\n":
        _refuse("this `newline` is not supported", "leave it out")
    if encoding is not None:
        _check_encoding(encoding)
    if _is(file, "int") or (_is(file, "str") and _is_constant(file) and file == "/dev/stdin"):
        if _is(file, "int") and file != 0:
            _fault("OSError: only standard input, which is 0, can be opened")
        if mode == "rb":
            return _BinaryInput()
        return _OpenedInput() if newline is None else _StandardInput()
    text = _contents(file._name if _is(file, "_Path") else file)
    if mode == "rb":
        return _BinaryFile(text)
    return _File(_with_line_feeds(text) if newline is None else text)


def _contents(name: Static) -> Any:
    global _file_name, _file_text
    if not _is(name, "str"):
        _raise("TypeError: expected str, bytes or os.PathLike object, not {}", _type_name(name))
    _note("opens a file", name)
    _note("reads to end")
    if _file_name == 0:
        _file_name = _word(name)
        _file_text = _word(_finished(_read_through(-1)))
    elif _as_str(_file_name) != name:
        _fault("OSError: a second file cannot be opened, since there is only one input: {!r}", name)
    return _as_str(_file_text)


class _File(_Reader):
    def __init__(self, text: str) -> None:
        self._text = text
        self._at = 0

    def _reaches_end(self) -> None:
        """All of it has been read already."""

    def _read_to(self, end: int) -> Any:
        start = self._at
        self._at = end
        return _substring(self._text, start, end)

    def readline(self) -> Any:
        end = _position(self._text, _LINE_FEED, self._at, _size(self._text))
        return self._read_to(end + 1 if end >= 0 else _size(self._text))

    def read(self, size: One = None, /) -> Any:
        end = _size(self._text)
        return self._read_to(end if size is None or size < 0 else min(self._at + size, end))

    def seek(self, position: int, /) -> int:
        if position != 0:
            _fault("OSError: `seek` is supported only to the start of a file")
        self._at = 0
        return 0


class _BinaryFile(_File):
    def _read_to(self, end: int) -> Any:
        return _bytes_of(_File._read_to(self, end))


class _Path:
    """`pathlib.Path`, as far as it leads to the input."""

    def __init__(self, *parts: Any) -> None:
        self._name = "/".join([part._name if _is(part, "_Path") else part for part in parts])

    def __truediv__(self, other: Any) -> Any:
        return _Path(self, other)

    def joinpath(self, *parts: Any) -> Any:
        return _Path(self, *parts)

    @property
    def parent(self) -> Any:
        return _Path(self, "..")

    @property
    def parents(self) -> Any:
        return [_Path(self, "../" * count) for count in range(1, 9)]

    def resolve(self) -> Any:
        return self

    def absolute(self) -> Any:
        return self

    def with_name(self, name: str) -> Any:
        return _Path(self, "..", name)

    def with_suffix(self, suffix: str) -> Any:
        return _Path(self._name + suffix)

    @classmethod
    def cwd(cls) -> Any:
        return _Path(".")

    def exists(self) -> bool:
        return _file_exists(self)

    def is_file(self) -> bool:
        return _file_exists(self)

    def open(self, mode: Static = "r", encoding: Any = None) -> Any:
        return open(self, mode, encoding=encoding)

    def read_text(self, encoding: Any = None) -> Any:
        return self.open(encoding=encoding).read()

    def __str__(self) -> str:
        _refuse("the name of a file is never worked out, so it cannot be shown", "")


def _file_exists(name: Any) -> bool:
    _warn("Whitespace has no files, so this one is taken not to exist")
    return False
