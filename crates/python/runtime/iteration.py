"""Iterators. `_more` says whether there is another item, and `_take`, called at most once after it,
gives that item. Inlined, the two make a plain loop, and the iterator takes no memory."""

from typing import Any

from .intrinsics import (
    One,
    Static,
    _arity,
    _chained,
    _has,
    _invoke,
    _is,
    _is_caught,
    _natural,
    _new,
    _raise,
    _resume,
    _row,
    _set,
    _type_name,
)
from .protocol import _absent, _same

# An index that no sequence reaches, for an iterator that must stay exhausted.
_BEYOND = 1 << 32


class _Iterator:
    _unsupported = ""

    def __iter__(self) -> Any:
        return self

    def __next__(self: Any) -> Any:
        if not self._more():
            _raise("StopIteration")
        return self._take()


def iter(iterable: One, sentinel: Any = _absent, /) -> Any:
    if sentinel is not _absent:
        return _until(iterable, sentinel)
    if _has(iterable, "__iter__"):
        return _checked_iterator(_invoke(iterable, "__iter__"))
    if not _is(iterable, "users") or not _has(iterable, "__getitem__"):
        _raise("TypeError: '{}' object is not iterable", _type_name(iterable))
    return _by_index(iterable, 0, 1)


def _checked_iterator(iterator: One) -> Any:
    if not _has(iterator, "__next__"):
        _raise("TypeError: iter() returned non-iterator of type '{}'", _type_name(iterator))
    return iterator


def _iterator(iterable: One) -> Any:
    """As `iter`, and always with `_more` and `_take`."""
    if _is(iterable, "_Iterator"):
        return iterable
    if _is(iterable, "list tuple str range"):
        if not _is(iterable, "users"):
            return iterable.__iter__()
    iterator = iter(iterable)
    return iterator if _is(iterator, "_Iterator") else _adapted(iterator)


def next(iterator: One, default: Any = _absent, /) -> Any:
    if not _has(iterator, "__next__"):
        _raise("TypeError: '{}' object is not an iterator", _type_name(iterator))
    if default is _absent:
        return _invoke(iterator, "__next__")
    source = iterator if _is(iterator, "_Iterator") else _adapted(iterator)
    return source._take() if source._more() else default


class _Holding(_Iterator):
    """An iterator that must get an item to know that there is one."""

    _item: Any

    def _take(self) -> Any:
        return self._item


class _adapted(_Holding):
    def __init__(self, iterator: Any) -> None:
        self._source = iterator

    def _more(self) -> bool:
        try:
            self._item = _invoke(self._source, "__next__")
        except StopIteration:
            return False
        return True


class _generator(_Holding):
    _unsupported = "send throw close gi_frame gi_running gi_code gi_yieldfrom gi_suspended"
    _state: int

    def _more(self) -> bool:
        if not _is_caught(StopIteration) and not _is_caught(RuntimeError):
            return _resume(self)
        try:
            return _resume(self)
        except StopIteration:
            _raise("RuntimeError: generator raised StopIteration")


def _until(function: Any, sentinel: Any) -> Any:
    while True:
        try:
            item = function()
        except StopIteration:
            return
        if _same(item, sentinel):
            return
        yield item


def _by_index(sequence: Any, at: int, step: int) -> Any:
    while at >= 0:
        try:
            item = sequence[at]
        except (IndexError, StopIteration):
            return
        yield item
        at += step


class reversed(_Iterator):
    def __new__(cls, sequence: One, /) -> Any:
        if _has(sequence, "__reversed__"):
            return _invoke(sequence, "__reversed__")
        if not _has(sequence, "__getitem__") or not _has(sequence, "__len__"):
            _raise("TypeError: '{}' object is not reversible", _type_name(sequence))
        if _is(sequence, "users"):
            return _by_index(sequence, len(sequence) - 1, -1)
        iterator = _new(reversed)
        iterator._sequence = sequence
        iterator._at = len(sequence)
        return iterator

    _sequence: Any
    _at: int

    def _more(self) -> bool:
        if 0 < self._at <= len(self._sequence):
            return True
        self._at = 0
        return False

    def _take(self) -> Any:
        self._at -= 1
        return self._sequence[_natural(self._at)]


class enumerate(_Iterator):
    def __init__(self, iterable: Any, start: int = 0) -> None:
        self._source = _iterator(iterable)
        self._count = start

    def _more(self) -> bool:
        return self._source._more()

    def _take(self) -> Any:
        item = self._source._take()
        count = self._count
        self._count = count + 1
        return (count, item)


class filter(_Holding):
    def __init__(self, function: Any, iterable: Any, /) -> None:
        self._function = function
        self._source = _iterator(iterable)

    def _more(self) -> bool:
        function = self._function
        for item in self._source:
            if item if function is None else function(item):
                self._item = item
                return True
        return False


class map(_Iterator):
    def __init__(self, function: Any, iterable: Any, /, *others: Any) -> None:
        if _arity(others) == 0:
            self._function = function
            self._source = _iterator(iterable)
        else:
            self._function = _Spreading(function)
            self._source = zip(iterable, *others)

    def _more(self) -> bool:
        return self._source._more()

    def _take(self) -> Any:
        return self._function(self._source._take())


class _Spreading:
    def __init__(self, function: Any) -> None:
        self._function = function

    def __call__(self, arguments: Any) -> Any:
        return self._function(*arguments)


class zip(_Holding):
    def __new__(cls, *iterables: Any, strict: bool = False) -> Any:
        if strict:
            return _strictly([_iterator(iterable) for iterable in iterables])
        if _arity(iterables) <= 0:
            return _rows([_iterator(iterable) for iterable in iterables])
        return _zip_from(iterables, 0)

    _first: Any
    _rest: Any

    def _more(self) -> bool:
        if not self._first._more():
            return False
        self._item = self._first._take()
        return self._rest is None or self._rest._more()

    def _take(self) -> Any:
        if self._rest is None:
            return (self._item,)
        return _chained((self._item,), self._rest._take())


def _zip_from(iterables: Any, at: Static) -> Any:
    """A link for each source, so that their items may differ in type."""
    link = _new(zip)
    link._first = _iterator(iterables[at])
    link._rest = None if at + 1 == _arity(iterables) else _zip_from(iterables, at + 1)
    return link


def _rows(iterators: Any) -> Any:
    while iterators:
        row = _row(len(iterators))
        for at in range(len(iterators)):
            if not iterators[at]._more():
                return
            _set(row, at, iterators[at]._take())
        yield row


def _strictly(iterators: Any) -> Any:
    while iterators:
        row = [iterator._take() for iterator in iterators if iterator._more()]
        if not row:
            return
        if len(row) < len(iterators):
            _raise("ValueError: zip() arguments differ in length")
        yield tuple(row)
