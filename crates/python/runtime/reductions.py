"""The built-in functions that reduce many values to one."""

from typing import Any

from .intrinsics import _get, _has_arity, _is, _raise
from .protocol import _absent
from .sets import _unordered


def min(first: Any, second: Any = None, *rest: Any, key: Any = None, default: Any = _absent) -> Any:
    if _is(second, "None"):
        return _extreme(first, key, default, False)
    if key is not None:
        return _extreme(_arguments(first, second, rest), key, default, False)
    if _has_arity(rest, 0):
        return second if second < first else first
    best = second if second < first else first
    for item in rest:
        if item < best:
            best = item
    return best


def max(first: Any, second: Any = None, *rest: Any, key: Any = None, default: Any = _absent) -> Any:
    if _is(second, "None"):
        return _extreme(first, key, default, True)
    if key is not None:
        return _extreme(_arguments(first, second, rest), key, default, True)
    if _has_arity(rest, 0):
        return second if second > first else first
    best = second if second > first else first
    for item in rest:
        if item > best:
            best = item
    return best


def _arguments(first: Any, second: Any, rest: Any) -> Any:
    yield first
    yield second
    if not _has_arity(rest, 0):
        for item in rest:
            yield item


def _extreme(iterable: Any, key: Any, default: Any, greatest: bool) -> Any:
    """The first of the least or greatest items."""
    if key is None and _is(iterable, "list"):
        if iterable.size > 0:
            return _beat(_get(iterable.items, 0), iterable, greatest)
    elif key is None:
        items = iter(_unordered(iterable))
        for first in items:
            return _beat(first, items, greatest)
    else:
        items = iter(iterable)
        for first in items:
            return _beat_by(key, first, items, greatest)
    if _is(default, "function"):
        _raise("ValueError: min() or max() of an empty sequence")
    else:
        return default


def _beat(first: Any, items: Any, greatest: bool) -> Any:
    best = first
    for item in items:
        if item > best if greatest else item < best:
            best = item
    return best


def _beat_by(key: Any, first: Any, items: Any, greatest: bool) -> Any:
    best = first
    best_score = key(first)
    for item in items:
        score = key(item)
        if score > best_score if greatest else score < best_score:
            best = item
            best_score = score
    return best


def sum(iterable: Any, start: Any = 0) -> Any:
    total = start
    if _is(start, "int"):
        for item in _unordered(iterable):
            total = total + item
    else:
        for item in iterable:
            total = total + item
    return total


def any(iterable: Any) -> bool:
    for item in _unordered(iterable):
        if item:
            return True
    return False


def all(iterable: Any) -> bool:
    for item in _unordered(iterable):
        if not item:
            return False
    return True
