"""Folding, memoising and adapting functions."""

from typing import Any

from ..intrinsics import _get, _is, _raise
from ..protocol import _absent, _hash


def reduce(function: Any, iterable: Any, initial: Any = _absent) -> Any:
    if not _is(initial, "function"):
        return _fold(function, initial, iterable)
    items = iter(iterable)
    for first in items:
        return _fold(function, first, items)
    _raise("TypeError: reduce() of empty iterable with no initial value")


def _fold(function: Any, first: Any, items: Any) -> Any:
    result = first
    for item in items:
        result = function(result, item)
    return result


class _Cached:
    """With a limit, the results are in the order of their last use."""

    def __init__(self, function: Any, limit: Any) -> None:
        self.function = function
        self.limit = limit
        self.results: Any = dict()

    def __call__(self, *arguments: Any) -> Any:
        results = self.results
        at = results._find(arguments, _hash(arguments))
        if at >= 0:
            known = _get(results._values, at)
            if self.limit is not None:
                results._renew(at)
            return known
        result = self.function(*arguments)
        results[arguments] = result
        if self.limit is not None and len(results) > self.limit:
            results._remove(results._oldest())
        return result

    def cache_clear(self) -> None:
        self.results.clear()


class _Caching:
    def __init__(self, limit: Any) -> None:
        self.limit = limit

    def __call__(self, function: Any) -> Any:
        return _Cached(function, self.limit)


def lru_cache(maxsize: Any = 128, typed: Any = False) -> Any:
    if _is(maxsize, "function"):
        return _Cached(maxsize, 128)
    return _Caching(maxsize)


def cache(function: Any) -> Any:
    return _Cached(function, None)


class cmp_to_key:
    def __init__(self, compare: Any) -> None:
        self.compare = compare

    def __call__(self, value: Any) -> Any:
        return _Compared(self.compare, value)


class _Compared:
    def __init__(self, compare: Any, value: Any) -> None:
        self.compare = compare
        self.value = value

    def __lt__(self, other: Any) -> bool:
        return self.compare(self.value, other.value) < 0

    def __eq__(self, other: Any) -> bool:
        return self.compare(self.value, other.value) == 0


class partial:
    def __init__(self, func: Any, *args: Any) -> None:
        self.func = func
        self.args = args

    def __call__(self, *rest: Any) -> Any:
        return self.func(*self.args, *rest)
