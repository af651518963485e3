"""Standard input. Nothing here reads past the line feed of the line that it is asked for."""

from typing import Any, NoReturn

from .binary import _bytes_of
from .buffers import _grown
from .characters import _character, _finished, _is_space, _small_string
from .intrinsics import (
    One,
    Static,
    _cold,
    _fault,
    _get,
    _getc,
    _is,
    _is_caught,
    _is_function,
    _note,
    _option,
    _raise,
    _refuse,
    _set,
    _shorten,
    _size,
    _stateless,
)
from .iteration import _Holding, _Iterator
from .output import _write
from .protocol import _absent

_LINE_FEED = 10
_RETURN = 13

# The character after the last number that was read straight from the input.
_last: int = 0


def _get_code() -> int:
    """At the end of input it is -1 or 0, as the interpreter has it."""
    return _getc()


def _read_through(last: int) -> Any:
    """The text up to and including `last`, or to the end of input. It has yet to be `_finished`."""
    text = _small_string(15)
    size = 0
    while True:
        code = _get_code()
        if code <= 0:
            break
        if size == _size(text):
            text = _grown(text, size, 0)
        _set(text, size, code)
        size += 1
        if code == last:
            break
    _shorten(text, size)
    return text


def input(prompt: Static = _absent, /) -> str:
    _note("reads input")
    if prompt is not _absent:
        _write(prompt)
    text = _read_through(_LINE_FEED)
    size = _size(text)
    if size == 0:
        _raise("EOFError: EOF when reading a line")
    if _get(text, size - 1) == _LINE_FEED:
        has_return = size > 1 and _get(text, size - 2) == _RETURN
        _shorten(text, size - 2 if has_return else size - 1)
    return _finished(text)


class _Reader(_Holding):
    """What every file that can be read has, given its `readline`."""

    _unsupported = """
        name mode encoding errors closed buffer seek tell isatty readable writable seekable detach
        reconfigure newlines write writelines flush truncate peek readinto read1 raw line_buffering
    """

    def _more(self: Any) -> bool:
        self._reaches_end()
        self._item = self.readline()
        return len(self._item) > 0

    def _reaches_end(self) -> None:
        _note("reads to end")

    def readlines(self) -> Any:
        return list(self)

    def __next__(self: Any) -> Any:
        line = self.readline()
        if len(line) == 0:
            _raise("StopIteration")
        return line

    def __enter__(self) -> Any:
        return self

    def __exit__(self, *exception: Any) -> None:
        """There is nothing to release."""

    def close(self) -> None:
        """There is nothing to release."""


class _Input(_Reader):
    """Standard input as a file. It holds nothing back, so any number of these can share it."""

    def _decoded(self, text: str) -> Any:
        return text

    def readline(self) -> Any:
        _note("reads input")
        return self._decoded(_finished(_read_through(_LINE_FEED)))

    def read(self, size: One = None, /) -> Any:
        _note("reads input")
        if size is None:
            _note("reads to end")
            return self._decoded(_finished(_read_through(-1)))
        if _is(self, "_OpenedInput"):
            _refuse(
                "`read` with a size is supported only on `sys.stdin`", "read a line, and slice it"
            )
        characters: Any = []
        while len(characters) != size and (code := _get_code()) > 0:
            characters.append(_character(code))
        return self._decoded("".join(characters))

    def fileno(self) -> int:
        return 0


class _BinaryInput(_Input):
    def _decoded(self, text: str) -> Any:
        return _bytes_of(text)


class _StandardInput(_Input):
    @property
    def buffer(self) -> Any:
        return _BinaryInput()


class _OpenedInput(_StandardInput):
    """Unlike `sys.stdin`, a file from `open` turns CRLF into a line feed."""

    def _decoded(self, text: str) -> Any:
        return _with_line_feeds(text)


def _with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _is_direct(reader: One) -> bool:
    """Whether numbers may be read straight from the input, in place of calling this for a line.

    A handler would need the bad word for its message, and the rest of the line to have been read.
    """
    is_known = _is_function(reader, "input") or _is_function(reader, "_Input.readline")
    return is_known and not _is_caught(ValueError)


def _integers_on_line(reader: One, is_stripped: bool) -> Any:
    """`map(int, reader().split())`, which the caller runs through at once."""
    if not _is_direct(reader):
        return map(int, (reader().strip() if is_stripped else reader()).split())
    _start_line(reader)
    return _LineIntegers()


def _start_line(reader: One) -> None:
    global _last
    _note("reads input")
    _last = _get_code()
    if _is_function(reader, "input") and _last <= 0:
        _raise("EOFError: EOF when reading a line")


def _integer_line(reader: One, is_stripped: bool) -> int:
    """`int(reader())`"""
    if not _is_direct(reader):
        return int(reader().strip() if is_stripped else reader())
    numbers = _integers_on_line(reader, is_stripped)
    numbers._more()
    number = numbers._take()
    if numbers._more():
        _bad_word()
    return number


def _integers_for_later(reader: One, is_stripped: bool) -> Any:
    """`map(int, reader().split())`, where the caller may take its time."""
    if not _is_direct(reader):
        return _integers_on_line(reader, is_stripped)
    _start_line(reader)
    return _read_integers(_LINE_FEED)


def _all_integers(reader: One) -> Any:
    """The same for all of the input."""
    global _last
    if not _is_function(reader, "_Input.read") or _is_caught(ValueError):
        words = reader().split()
        return map(int, words)
    _note("reads input")
    _note("reads to end")
    _last = _get_code()
    return _read_integers(0)


def _read_integers(end: Static) -> Any:
    """A word that is no number is a fault only if it is taken, as with `map`."""
    global _last
    numbers: Any = []
    while _skip_gap(end):
        number = _read_integer(True)
        if number is None:
            while _last > 0 and _last != end:
                _last = _get_code()
            return _ReadIntegers(numbers, True)
        numbers.append(number)
    return _ReadIntegers(numbers, False)


class _ReadIntegers(map):  # type: ignore[type-arg]
    def __init__(self, numbers: Any, has_bad_word: bool) -> None:
        self._numbers = numbers.items
        self._at = 0
        self._count = numbers.size
        self._end = numbers.size + has_bad_word

    def _more(self) -> bool:
        return self._at < self._end

    def _take(self) -> int:
        at = self._at
        if at == self._count:
            _bad_word()
        self._at = at + 1
        return _get(self._numbers, at)


def _bad_word() -> NoReturn:
    _fault("ValueError: invalid literal for int() with base 10")


def _is_gap(code: int) -> bool:
    return code <= 32 or (not _option("small") and code > 127 and _is_wide_space(code))


@_cold
def _is_wide_space(code: int) -> bool:
    return _is_space(code)


@_stateless
class _LineIntegers(_Iterator):
    def _more(self) -> bool:
        return _skip_gap(_LINE_FEED)

    def _take(self) -> int:
        return _read_integer(False)


def _skip_gap(end: Static) -> bool:
    """Whether a word comes before this character, or the end of input."""
    global _last
    while _is_gap(_last):
        if _last <= 0 or (end != 0 and _last == end):
            return False
        _last = _get_code()
    return True


def _read_integer(is_patient: bool) -> Any:
    """If it is patient, a word that is no number gives None."""
    global _last
    # + and - are on either side of 44.
    sign = 44 - _last
    if sign * sign == 1:
        _last = _get_code()
    else:
        sign = 1
    number = 0
    code = _last
    while True:
        digit = code - 48
        if digit < 0 or digit > 9:
            if not is_patient:
                _bad_word()
            _last = code
            return None
        number = number * 10 + digit
        code = _get_code()
        if _is_gap(code):
            _last = code
            return number * sign
        if code == 95:  # _
            code = _get_code()
