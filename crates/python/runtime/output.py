"""`print`, and standard output."""

from typing import Any

from .intrinsics import (
    One,
    Static,
    _arity,
    _attribute,
    _get,
    _is,
    _is_constant,
    _put_text,
    _putc,
    _putn,
    _raise,
    _size,
    _stateless,
    _type_name,
)
from .protocol import _shown


def _put_code(code: int) -> None:
    _putc(code)


def _write(x: Static) -> None:
    if _is(x, "str") and _is_constant(x):
        _put_text(x)
    elif _is(x, "int") and not _is(x, "bool"):
        _putn(x)
    else:
        _write_text(_shown(x))


def _write_text(text: Any) -> None:
    for at in range(_size(text)):
        _put_code(_get(text, at))


def _write_all(iterable: One, separator: Static) -> None:
    if _is(iterable, "fixed"):
        _write_from(iterable, separator, 0)
        return
    # An iterator may print or raise, and that comes before any of this output.
    items = iterable if _is(iterable, "list tuple str range") else list(iterable)
    is_first = True
    for item in items:
        if not is_first:
            _write(separator)
        is_first = False
        _write(item)


def _write_from(items: Any, separator: Static, at: Static) -> None:
    if at < _arity(items):
        if at > 0:
            _write(separator)
        _write(_get(items, at))
        _write_from(items, separator, at + 1)


def _print_option(text: Static, usual: Static) -> Any:
    if text is None:
        return usual
    if not _is(text, "str"):
        _raise("TypeError: sep and end must be None or a string, not {}", _type_name(text))
    return text


def print(
    *values: Any, sep: Static = " ", end: Static = "\n", file: One = None, flush: Any = False
) -> None:
    separator, ending = _print_option(sep, " "), _print_option(end, "\n")
    if _is(file, "_Errors"):
        return
    if file is None or _is(file, "_Output"):
        _write_all(values, separator)
        _write(ending)
        return
    for at, value in enumerate(values):
        if at > 0:
            _attribute(file, "write")(separator)
        _attribute(file, "write")(str(value))
    _attribute(file, "write")(ending)


@_stateless
class _Output:
    def write(self, text: One, /) -> int:
        if not _is(text, "str"):
            _raise("TypeError: write() argument must be str, not {}", _type_name(text))
        if not _is(self, "_Errors"):
            _write(text)
        return len(text)

    def writelines(self, lines: Any, /) -> None:
        for line in lines:
            self.write(line)

    def flush(self) -> None:
        """Buffering is up to the interpreter."""

    @property
    def buffer(self) -> Any:
        return self if _is(self, "_Errors") else _BinaryOutput()


@_stateless
class _Errors(_Output):
    """Whitespace has one stream of output, so what goes to standard error is dropped."""


@_stateless
class _BinaryOutput:
    def write(self, data: Any, /) -> int:
        return _Output().write(data.decode())

    def flush(self) -> None:
        """Buffering is up to the interpreter."""
