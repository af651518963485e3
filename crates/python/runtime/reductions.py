"""The built-in functions that reduce many values to one."""

from typing import Any

from .intrinsics import One, Static, _arity, _get, _is, _raise
from .iteration import _iterator
from .protocol import _absent
from .sets import _unordered


def min(
    first: Any, second: Any = _absent, /, *rest: Any, key: One = None, default: Any = _absent
) -> Any:
    return _extreme("min", first, second, rest, key, default)


def max(
    first: Any, second: Any = _absent, /, *rest: Any, key: One = None, default: Any = _absent
) -> Any:
    return _extreme("max", first, second, rest, key, default)


def _beats(name: Static, item: Any, best: Any) -> Any:
    return item < best if name == "min" else item > best


def _extreme(name: Static, first: Any, second: Any, rest: Any, key: One, default: Any) -> Any:
    """The first of the least or greatest items."""
    if second is _absent:
        return _extreme_of(name, first, key, default)
    if default is not _absent:
        _raise("TypeError: Cannot specify a default for {}() with multiple arguments", name)
    if key is not None:
        return _extreme_of(name, (first, second, *rest), key, default)
    return _extreme_from(name, second if _beats(name, second, first) else first, rest, 0)


def _extreme_from(name: Static, best: Any, rest: Any, at: Static) -> Any:
    if _arity(rest) < 0:
        return _extreme_of(name, (best, *rest), None, _absent)
    if at == _arity(rest):
        return best
    item = _get(rest, at)
    return _extreme_from(name, item if _beats(name, item, best) else best, rest, at + 1)


def _extreme_of(name: Static, iterable: One, key: One, default: Any) -> Any:
    items = _iterator(_unordered(iterable) if key is None else iterable)
    if not items._more():
        if default is _absent:
            _raise("ValueError: {}() arg is an empty sequence", name)
        return default
    best = items._take()
    best_score = best if key is None else key(best)
    for item in items:
        score = item if key is None else key(item)
        if _beats(name, score, best if key is None else best_score):
            best, best_score = item, score
    return best


def sum(iterable: One, /, start: One = 0) -> Any:
    if _is(start, "str"):
        _raise("TypeError: sum() can't sum strings [use ''.join(seq) instead]")
    total = start
    for item in _unordered(iterable) if _is(start, "int") else iterable:
        total = total + item
    return total


def any(iterable: One, /) -> bool:
    for item in _unordered(iterable):
        if item:
            return True
    return False


def all(iterable: One, /) -> bool:
    for item in _unordered(iterable):
        if not item:
            return False
    return True
