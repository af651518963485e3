"""Copying, slicing and comparing the runs of words that hold lists, tuples and strings."""

from typing import Any

from .arithmetic import _integer
from .intrinsics import _buffer, _call, _do, _get, _is, _raise, _set, _word


def _copy(source: Any, start: int, target: Any, at: int, count: int) -> None:
    """Copies upwards, so within one buffer it can only move items down."""
    if count > 0:
        # Copying the first item here gives the target its type.
        _set(target, at, _get(source, start))
        if _is(_get(target, at), "mixed") and not _is(_get(source, start), "mixed"):
            # A number needs a box there, which only `_set` gives it.
            for offset in range(1, count):
                _set(target, at + offset, _get(source, start + offset))
        elif count > 1:
            _do("_py_copy", _word(source) + start + 2, _word(target) + at + 2, count - 1)


def _move_up(items: Any, start: int, end: int, distance: int) -> None:
    for at in range(end - 1, start - 1, -1):
        _set(items, at + distance, _get(items, at))


def _part(source: Any, start: int, count: int) -> Any:
    part = _buffer(count)
    _copy(source, start, part, 0, count)
    return part


def _resized(source: Any, count: int, capacity: int) -> Any:
    resized = _buffer(capacity)
    _copy(source, 0, resized, 0, count)
    return resized


def _joined(a: Any, a_size: int, b: Any, b_size: int) -> Any:
    joined = _buffer(a_size + b_size)
    _copy(a, 0, joined, 0, a_size)
    _copy(b, 0, joined, a_size, b_size)
    return joined


def _repeated(source: Any, size: int, times: int) -> Any:
    total = size * times if times > 0 else 0
    repeated = _buffer(total)
    for first in range(size):
        item = _get(source, first)
        at = first
        while at < total:
            _set(repeated, at, item)
            at += size
    return repeated


def _reverse(items: Any, size: int) -> None:
    for low in range(size // 2):
        item = _get(items, low)
        _set(items, low, _get(items, size - 1 - low))
        _set(items, size - 1 - low, item)


def _slice_step(step: Any) -> int:
    if step is None:
        return 1
    if step == 0:
        _raise("ValueError: slice step cannot be zero")
    return _integer(step)


def _slice_start(bound: Any, step: int, size: int) -> int:
    if bound is None:
        return 0 if step > 0 else size - 1
    return _clamp(_integer(bound), step, size)


def _slice_stop(bound: Any, step: int, size: int) -> int:
    if bound is None:
        return size if step > 0 else -1
    return _clamp(_integer(bound), step, size)


def _clamp(bound: int, step: int, size: int) -> int:
    if bound < 0:
        return max(bound + size, 0 if step > 0 else -1)
    return min(bound, size if step > 0 else size - 1)


def _steps(start: int, stop: int, step: int) -> int:
    """The length of a range."""
    if step > 0:
        return _call("div", stop - start + step - 1, step) if start < stop else 0
    return _call("div", start - stop - step - 1, -step) if stop < start else 0


def _slice(source: Any, size: int, low: Any, high: Any, step: Any) -> Any:
    stride = _slice_step(step)
    at = _slice_start(low, stride, size)
    count = _steps(at, _slice_stop(high, stride, size), stride)
    part = _buffer(count)
    for offset in range(count):
        _set(part, offset, _get(source, at))
        at += stride
    return part


def _position(items: Any, x: Any, start: int, end: int) -> int:
    """Where x first is, or -1."""
    for at in range(start, end):
        if _get(items, at) == x:
            return at
    return -1


def _occurrences(items: Any, size: int, x: Any) -> int:
    count = 0
    for at in range(size):
        if _get(items, at) == x:
            count += 1
    return count


def _same_items(a: Any, b: Any, size: int) -> bool:
    for at in range(size):
        if _get(a, at) != _get(b, at):
            return False
    return True


def _precedes(a: Any, a_size: int, b: Any, b_size: int, or_equal: bool) -> bool:
    """Dictionary order."""
    for at in range(min(a_size, b_size)):
        if _get(a, at) != _get(b, at):
            return _get(a, at) < _get(b, at)
    return a_size < b_size or (or_equal and a_size == b_size)
