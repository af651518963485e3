"""Standard input and output, and the end of the program."""

from typing import Any, NoReturn

from .binary import _bytes_of
from .buffers import _resized
from .infinity import _infinity
from .intrinsics import (
    _as_str,
    _buffer,
    _call,
    _do,
    _get,
    _has_arity,
    _head,
    _is,
    _present,
    _raise,
    _reads_to_end,
    _refuse,
    _set,
    _shorten,
    _size,
    _tail,
    _word,
)
from .lists import _listed
from .searching import _text

_LINE_FEED = 10
_RETURN = 13


def _write(x: Any) -> None:
    if _is(x, "optional"):
        if x is None:
            _write("None")
        else:
            _write(_present(x))
    elif _is(x, "str"):
        for at in range(_size(x)):
            _do("putc", _get(x, at))
    elif _is(x, "extended"):
        if _infinity(x) == 0:
            _do("putn", _word(x))
        else:
            _write("inf" if _word(x) > 0 else "-inf")
    elif _is(x, "int") and not _is(x, "bool") and not _is(x, "number"):
        _do("putn", x)
    else:
        _write(str(x))


def _write_all(iterable: Any, sep: Any) -> None:
    if _is(iterable, "fixed"):
        _write_fixed(iterable, sep)
        return
    # An iterator may print or fault, and that comes before any of this output.
    items = _listed(iterable)
    for at in range(items.size):
        if at > 0:
            _write_or(sep, " ")
        _write(_get(items.items, at))


def _write_fixed(items: Any, sep: Any) -> None:
    if _has_arity(items, 0):
        return
    _write(_head(items))
    if not _has_arity(items, 1):
        _write_or(sep, " ")
        _write_fixed(_tail(items), sep)


def _write_or(text: Any, usual: str) -> None:
    if text is None:
        _write(usual)
    else:
        _write(_text(text))


def print(
    *values: Any, sep: Any = " ", end: Any = "\n", file: Any = None, flush: Any = False
) -> None:
    if _is(file, "_Errors"):
        return
    if file is not None and not _is(file, "_Output"):
        _refuse("`print` writes only to the standard streams", "leave out `file=`")
    _write_all(values, sep)
    _write_or(end, "\n")


def _read_through(last: int) -> Any:
    """The codes up to and including `last`, or to the end of input."""
    codes = _buffer(32)
    size = 0
    while True:
        code = _call("_py_getc")
        if code < 0:
            break
        if size == _size(codes):
            codes = _resized(codes, size, 2 * size)
        _set(codes, size, code)
        size += 1
        if code == last:
            break
    _shorten(codes, size)
    return codes


def input(prompt: Any = None) -> str:
    if prompt is not None:
        _write(prompt)
    codes = _read_through(_LINE_FEED)
    size = _size(codes)
    if size == 0:
        _raise("EOFError: EOF when reading a line")
    if _get(codes, size - 1) == _LINE_FEED:
        has_return = size > 1 and _get(codes, size - 2) == _RETURN
        _shorten(codes, size - 2 if has_return else size - 1)
    return _as_str(codes)


class _Input:
    """Standard input as a file. It holds nothing back, so any number of these can share it."""

    def _decoded(self, text: str) -> Any:
        return text

    def readline(self) -> Any:
        return self._decoded(_as_str(_read_through(_LINE_FEED)))

    def read(self, size: Any = None) -> Any:
        if size is not None:
            _refuse("`read` with a size is not supported", "read a line, and slice it")
        _reads_to_end()
        return self._decoded(_as_str(_read_through(-1)))

    def readlines(self) -> Any:
        return list(self)

    def __iter__(self) -> Any:
        _reads_to_end()
        while True:
            line = self.readline()
            if len(line) == 0:
                return
            yield line

    def fileno(self) -> int:
        return 0

    def close(self) -> None:
        """There is nothing to release."""


class _BinaryInput(_Input):
    def _decoded(self, text: str) -> Any:
        return _bytes_of(text)


class _StandardInput(_Input):
    def __init__(self) -> None:
        self.buffer = _BinaryInput()


class _OpenedInput(_StandardInput):
    """Unlike `sys.stdin`, a file from `open` turns CRLF into a line feed."""

    def _decoded(self, text: str) -> Any:
        return text.replace("\r\n", "\n") if "\r" in text else text


def open(file: Any) -> Any:
    if not _is(file, "int"):
        _refuse("files are not supported", "read standard input, with `input()` or `open(0)`")
    if file != 0:
        _raise("OSError: only standard input, which is 0, can be opened")
    return _OpenedInput()


class _Output:
    def write(self, text: str) -> int:
        if not _is(self, "_Errors"):
            _write(_text(text))
        return len(text)

    def writelines(self, lines: Any) -> None:
        for line in lines:
            self.write(line)

    def flush(self) -> None:
        """Buffering is up to the interpreter."""


class _Errors(_Output):
    """Whitespace has one stream of output, so what goes to standard error is dropped."""


def exit(code: Any = None) -> NoReturn:
    if code is None or code == 0:
        _do("halt")
    _raise("SystemExit: the program ended with a status of failure")


def quit(code: Any = None) -> NoReturn:
    exit(code)
