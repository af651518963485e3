"""Lazy iterators. Each is a generator, and `for` is the only way to advance one."""

from typing import Any

from .arithmetic import _integer
from .intrinsics import _as_tuple, _buffer, _has, _has_arity, _is, _present, _raise, _refuse, _set
from .protocol import _absent


def _iter(iterable: Any) -> Any:
    if _is(iterable, "optional"):
        return _iter(_present(iterable))
    if _is(iterable, "generator") or _is(iterable, "list") or _is(iterable, "tuple"):
        return iterable
    if not _has(iterable, "__iter__"):
        _refuse("this value is not iterable", "loop over a list, a string or a `range`")
    return iterable.__iter__()


def _each(iterable: Any) -> Any:
    for item in iterable:
        yield item


def iter(iterable: Any) -> Any:
    source = _iter(iterable)
    if _is(source, "generator"):
        return source
    return _each(source)


def next(iterator: Any, default: Any = _absent) -> Any:
    if not _is(iterator, "generator") and not _is(iterator, "_Input"):
        _refuse("`next` needs an iterator", "make one with `iter`")
    for item in iterator:
        return item
    if _is(default, "function"):
        _raise("StopIteration")
    else:
        return default


def reversed(sequence: Any) -> Any:
    if _has(sequence, "__reversed__"):
        return sequence.__reversed__()
    return _backwards(sequence, len(sequence))


def _backwards(sequence: Any, size: int) -> Any:
    for at in range(size - 1, -1, -1):
        yield sequence[at]


def enumerate(iterable: Any, start: int = 0) -> Any:
    index = _integer(start)
    for item in iterable:
        yield (index, item)
        index += 1


def filter(function: Any, iterable: Any) -> Any:
    for item in iterable:
        if function is None:
            if item:
                yield item
        elif function(item):
            yield item


def map(function: Any, *iterables: Any) -> Any:
    if _has_arity(iterables, 1):
        return _map_one(function, iterables[0])
    return _map_spread(function, _zip(iterables))


def _map_one(function: Any, iterable: Any) -> Any:
    for item in iterable:
        yield function(item)


def _map_spread(function: Any, rows: Any) -> Any:
    for row in rows:
        yield function(*row)


def zip(*iterables: Any) -> Any:
    return _zip(iterables)


def _zip(sources: Any) -> Any:
    """Up to five sources may differ in the type of their items."""
    if _has_arity(sources, 2):
        return _pairs(sources[0], iter(sources[1]))
    if _has_arity(sources, 3):
        return _triples(zip(sources[0], sources[1]), sources[2])
    if _has_arity(sources, 4):
        return _quadruples(zip(sources[0], sources[1], sources[2]), sources[3])
    if _has_arity(sources, 5):
        return _quintuples(zip(sources[0], sources[1], sources[2], sources[3]), sources[4])
    return _rows([iter(source) for source in sources])


def _pairs(firsts: Any, seconds: Any) -> Any:
    for first in firsts:
        for second in seconds:
            yield (first, second)
            break
        else:
            return


def _triples(rows: Any, lasts: Any) -> Any:
    for (a, b), last in _pairs(rows, iter(lasts)):
        yield (a, b, last)


def _quadruples(rows: Any, lasts: Any) -> Any:
    for (a, b, c), last in _pairs(rows, iter(lasts)):
        yield (a, b, c, last)


def _quintuples(rows: Any, lasts: Any) -> Any:
    for (a, b, c, d), last in _pairs(rows, iter(lasts)):
        yield (a, b, c, d, last)


def _rows(iterators: Any) -> Any:
    while iterators:
        row = _buffer(len(iterators))
        for at in range(len(iterators)):
            for item in iterators[at]:
                _set(row, at, item)
                break
            else:
                return
        yield _as_tuple(row)
