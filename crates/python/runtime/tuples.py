"""Tuples. A fixed one has a type for each item, so it is walked by recursion when compiling."""

from typing import Any

from .arguments import _spread
from .buffers import (
    _checked,
    _copy,
    _in_order,
    _is_count,
    _joined,
    _occurrences,
    _position,
    _repeated,
    _same_items,
    _slice,
    _slice_start,
    _slice_stop,
)
from .intrinsics import One, Static, _arity, _floor_mod, _get, _is, _raise, _row, _size
from .iteration import _Iterator
from .lists import _listed, _subscript
from .protocol import _absent, _enclose, _hash, _holds, _Ordered, _same

# Hashes stay below this prime, so that their products fit a machine word.
_HASH_LIMIT = 1099511627689
_HASH_FACTOR = 1000003


class tuple(_Ordered):
    _unsupported = ""

    def __new__(cls, iterable: One = _absent, /) -> Any:
        if iterable is _absent:
            return ()
        if _is(iterable, "tuple"):
            return _spread(iterable)
        items = _listed(iterable)
        row = _row(items.size)
        _copy(items.items, 0, row, 0, items.size)
        return row

    def __len__(self) -> int:
        return _size(self)

    def __getitem__(self, index: One) -> Any:
        if _is(index, "slice"):
            return self[index.start : index.stop : index.step]
        at = _subscript(index, "tuple")
        return _get(self, _checked(at, _size(self), "IndexError: tuple index out of range"))

    def __getslice__(self, low: Any, high: Any, step: Any) -> Any:
        return _slice(self, _size(self), low, high, step)

    def __add__(self, other: One) -> Any:
        if not _is(other, "tuple"):
            return NotImplemented
        return _joined(self, _size(self), other, _size(other))

    def __mul__(self, times: One) -> Any:
        if not _is_count(times):
            return NotImplemented
        return _repeated(self, _size(self), times)

    def __rmul__(self, times: One) -> Any:
        return self.__mul__(times)

    def __contains__(self, item: Any) -> bool:
        return _position(self, item, 0, _size(self)) >= 0

    def index(self, item: Any, start: Any = None, stop: Any = None, /) -> int:
        low = _slice_start(start, 1, _size(self))
        at = _position(self, item, low, _slice_stop(stop, 1, _size(self)))
        if at < 0:
            _raise("ValueError: tuple.index(x): x not in tuple")
        return at

    def count(self, item: Any, /) -> int:
        return _occurrences(self, _size(self), item)

    def __iter__(self) -> Any:
        return _tuple_iterator(self)

    def __eq__(self, other: One) -> Any:
        if not _is(other, "tuple"):
            return NotImplemented
        if _is(self, "fixed") and _arity(self) == _arity(other):
            return _equal_from(self, other, 0)
        return _size(self) == _size(other) and _same_items(self, other, _size(self))

    def _compare(self, sign: Static, other: One) -> Any:
        if not _is(other, "tuple"):
            return NotImplemented
        if _is(self, "fixed") and _is(other, "fixed"):
            return _in_order_from(self, sign, other, 0)
        return _in_order(self, _size(self), sign, other, _size(other))

    def __hash__(self) -> int:
        if _is(self, "fixed"):
            return _hash_from(self, 0, 0)
        code = 0
        for at in range(_size(self)):
            code = _mix(code, _hash(_get(self, at)))
        return code

    def __repr__(self) -> str:
        closing = ",)" if _size(self) == 1 else ")"
        if _arity(self) > 0:
            return "(" + _repr_from(self, 0) + closing
        return _enclose("(", self, closing)


class _tuple_iterator(_Iterator):
    def __init__(self, source: Any) -> None:
        self._source = source
        self._at = 0

    def _more(self) -> bool:
        return self._at < _size(self._source)

    def _take(self) -> Any:
        at = self._at
        self._at = at + 1
        return _get(self._source, at)


def _mix(code: int, item: int) -> int:
    return _floor_mod(code * _HASH_FACTOR + item, _HASH_LIMIT)


def _hash_from(items: Any, at: Static, code: int) -> int:
    if at == _arity(items):
        return code
    return _hash_from(items, at + 1, _mix(code, _hash(_get(items, at))))


def _equal_from(a: Any, b: Any, at: Static) -> bool:
    return at == _arity(a) or (_same(_get(a, at), _get(b, at)) and _equal_from(a, b, at + 1))


def _in_order_from(a: Any, sign: Static, b: Any, at: Static) -> Any:
    if at == _arity(a) or at == _arity(b):
        return _holds(_arity(a), sign, _arity(b))
    if not _same(_get(a, at), _get(b, at)):
        return _holds(_get(a, at), sign, _get(b, at))
    return _in_order_from(a, sign, b, at + 1)


def _repr_from(items: Any, at: Static) -> str:
    if at + 1 == _arity(items):
        return repr(_get(items, at))
    return repr(_get(items, at)) + ", " + _repr_from(items, at + 1)
