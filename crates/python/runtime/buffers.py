"""Copying, slicing and comparing the runs of words that hold lists, tuples and strings."""

from typing import Any

from .arithmetic import _integer
from .intrinsics import (
    One,
    Static,
    _cold,
    _get,
    _has,
    _index,
    _is,
    _is_caught,
    _larger,
    _like,
    _option,
    _quotient,
    _raise,
    _set,
    _size,
)
from .protocol import _absent, _holds, _same


def _checked(index: int, size: int, message: Static) -> int:
    """An index counted from the start."""
    if not _is_caught(IndexError):
        return _index(index, size, message)
    at = index + size if index < 0 else index
    if at < 0 or at >= size:
        _raise(message)
    return at


def _copy(source: Any, start: int, target: Any, at: int, count: int) -> None:
    """Copies upwards, so within one buffer it can only move items down."""
    distance = at - start
    for offset in range(start, start + count):
        _set(target, offset + distance, _get(source, offset))


def _move_up(items: Any, start: int, end: int, distance: int) -> None:
    for at in range(end - 1, start - 1, -1):
        _set(items, at + distance, _get(items, at))


def _part(source: One, start: int, count: int) -> Any:
    part = _like(source, count)
    _copy(source, start, part, 0, count)
    return part


@_cold
def _grown(source: Any, count: int, least: int) -> Any:
    """Room for at least so many items, and twice as many as there was."""
    grown = _larger(source, 2 * _size(source) + least)
    _copy(source, 0, grown, 0, count)
    return grown


def _joined(a: One, a_size: int, b: Any, b_size: int) -> Any:
    joined = _like(a, a_size + b_size)
    _copy(a, 0, joined, 0, a_size)
    _copy(b, 0, joined, a_size, b_size)
    return joined


def _is_count(times: One) -> bool:
    return _is(times, "int") or _has(times, "__index__")


def _repeated(source: One, size: int, times: int) -> Any:
    total = size * times if times > 0 else 0
    repeated = _like(source, total)
    if size == 1 and not _option("small"):
        item = _get(source, 0)
        for at in range(total):
            _set(repeated, at, item)
        return repeated
    for first in range(size):
        item = _get(source, first)
        at = first
        while at < total:
            _set(repeated, at, item)
            at += size
    return repeated


def _reverse(items: Any, size: int) -> None:
    for low in range(_quotient(size, 2)):
        item = _get(items, low)
        _set(items, low, _get(items, size - 1 - low))
        _set(items, size - 1 - low, item)


class slice:
    _public = "start stop step"

    def __init__(self, first: Any, stop: Any = _absent, step: Any = None, /) -> None:
        self.start = None if stop is _absent else first
        self.stop = first if stop is _absent else stop
        self.step = step

    def indices(self, size: int) -> Any:
        step = _slice_step(self.step)
        return (_slice_start(self.start, step, size), _slice_stop(self.stop, step, size), step)

    def __eq__(self, other: One) -> Any:
        if not _is(other, "slice"):
            return NotImplemented
        return (self.start, self.stop, self.step) == (other.start, other.stop, other.step)

    def __repr__(self) -> str:
        return "slice" + repr((self.start, self.stop, self.step))


def _slice_step(step: One) -> int:
    if step is None:
        return 1
    if _integer(step) == 0:
        _raise("ValueError: slice step cannot be zero")
    return _integer(step)


def _slice_start(bound: One, step: Static, size: int) -> int:
    if bound is None:
        return 0 if step > 0 else size - 1
    return _clamp(bound, step, size)


def _slice_stop(bound: One, step: Static, size: int) -> int:
    if bound is None:
        return size if step > 0 else -1
    return _clamp(bound, step, size)


def _clamp(bound: int, step: Static, size: int) -> int:
    if bound < 0:
        return max(bound + size, 0 if step > 0 else -1)
    return min(bound, size if step > 0 else size - 1)


def _steps(start: int, stop: int, step: Static) -> int:
    """The length of a range."""
    if step > 0:
        return _quotient(stop - start - 1, step) + 1 if start < stop else 0
    return _quotient(start - stop - 1, -step) + 1 if stop < start else 0


def _slice(source: One, size: int, low: Any, high: Any, step: Any) -> Any:
    stride = _slice_step(step)
    at = _slice_start(low, stride, size)
    count = _steps(at, _slice_stop(high, stride, size), stride)
    if step is None:
        return _part(source, at, count)
    part = _like(source, count)
    for offset in range(count):
        _set(part, offset, _get(source, at))
        at += stride
    return part


def _position(items: Any, x: Any, start: int, end: int) -> int:
    """Where x first is, or -1."""
    for at in range(start, end):
        if _same(_get(items, at), x):
            return at
    return -1


def _occurrences(items: Any, size: int, x: Any) -> int:
    count = 0
    for at in range(size):
        if _same(_get(items, at), x):
            count += 1
    return count


def _same_items(a: Any, b: Any, size: int) -> bool:
    for at in range(size):
        if not _same(_get(a, at), _get(b, at)):
            return False
    return True


def _in_order(a: Any, a_size: int, sign: Static, b: Any, b_size: int) -> Any:
    """Dictionary order."""
    for at in range(min(a_size, b_size)):
        if not _same(_get(a, at), _get(b, at)):
            return _holds(_get(a, at), sign, _get(b, at))
    return _holds(a_size, sign, b_size)
