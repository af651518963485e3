"""Folding, memoising and adapting functions."""

from typing import Any

from ..intrinsics import One, Static, _arity, _bound, _get, _is, _raise, _refuse
from ..iteration import _iterator
from ..protocol import _absent, _hash, _holds, _Ordered


def reduce(function: Any, iterable: Any, initial: Any = _absent) -> Any:
    if initial is not _absent:
        return _fold(function, initial, iterable)
    items = _iterator(iterable)
    for first in items:
        return _fold(function, first, items)
    _raise("TypeError: reduce() of empty iterable with no initial value")


def _fold(function: Any, first: Any, items: Any) -> Any:
    result = first
    for item in items:
        result = function(result, item)
    return result


class _Wrapper:
    """A function under another one's name. Unlike a plain one, it may be given attributes."""

    _public = "*"
    _unsupported = "cache_info cache_parameters"

    def __init__(self, function: Any, named: Any) -> None:
        self._function = function
        self._named = named

    def __call__(self, /, *arguments: Any, **keywords: Any) -> Any:
        return self._function(*arguments, **keywords)

    def _bind(self, instance: One, cls: Any) -> Any:
        return self if instance is _absent else _bound(self, instance)

    @property
    def __name__(self) -> Any:
        return self._named.__name__

    @property
    def __wrapped__(self) -> Any:
        return self._named


def wraps(wrapped: Any) -> Any:
    return lambda wrapper: _Wrapper(wrapper, wrapped)


class _Cached(_Wrapper):
    """With a limit, the results are in the order of their last use."""

    def __init__(self, function: Any, limit: Any) -> None:
        _Wrapper.__init__(self, function, function)
        self._limit = limit
        self._results: Any = dict()

    def __call__(self, /, *arguments: Any, **keywords: Any) -> Any:
        results = self._results
        key = _cache_key(arguments, keywords)
        at = results._find(key, _hash(key))
        if at >= 0:
            known = _get(results._values, at)
            if self._limit is not None:
                results._renew(at)
            return known
        result = self._function(*arguments, **keywords)
        results[key] = result
        if self._limit is not None and len(results) > self._limit:
            results._remove(results._oldest())
        return result

    def cache_clear(self) -> None:
        self._results.clear()


def _cache_key(arguments: One, keywords: One) -> Any:
    """As in CPython, one int or str is its own key."""
    if len(keywords) > 0:
        return (arguments, _absent, tuple(keywords.items()))
    if _arity(arguments) == 1:
        only = arguments[0]
        if _is(only, "int str") and not _is(only, "bool"):
            return only
    return arguments


class _Caching:
    def __init__(self, limit: Any) -> None:
        self.limit = limit

    def __call__(self, function: Any) -> Any:
        return _Cached(function, self.limit)


def lru_cache(maxsize: One = 128, typed: bool = False) -> Any:
    if typed:
        _refuse("`typed=True` is not supported", "leave it out")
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


class _Compared(_Ordered):
    def __init__(self, compare: Any, value: Any) -> None:
        self.compare = compare
        self.value = value

    def _compare(self, sign: Static, other: One) -> Any:
        return _holds(self.compare(self.value, other.value), sign, 0)

    def __eq__(self, other: Any) -> Any:
        return self.compare(self.value, other.value) == 0


class partial:
    _public = "func args keywords"

    def __init__(self, func: Any, /, *args: Any, **keywords: Any) -> None:
        self.func = func
        self.args = args
        self.keywords = dict(keywords)

    def __call__(self, /, *rest: Any, **keywords: Any) -> Any:
        return self.func(*self.args, *rest, **(self.keywords | dict(keywords)))
