"""Tuples. A fixed one has a type for each item, so it is walked by recursion when compiling."""

from typing import Any, NoReturn

from .arithmetic import _integer
from .buffers import (
    _joined,
    _occurrences,
    _part,
    _position,
    _precedes,
    _repeated,
    _same_items,
    _slice,
    _slice_start,
    _slice_stop,
)
from .intrinsics import _as_tuple, _get, _has_arity, _head, _is, _raise, _refuse, _size, _tail
from .iteration import _each
from .lists import _listed
from .mixed import _mixed_list
from .protocol import _enclose, _hash, _unorderable

# Hashes stay below this prime, so that their products fit a machine word.
_HASH_LIMIT = 1099511627689
_HASH_FACTOR = 1000003


class tuple:
    def __new__(iterable: Any = None) -> Any:
        if _is(iterable, "None"):
            return ()
        if _is(iterable, "tuple") and not _is(iterable, "record"):
            return iterable
        if _is(iterable, "record"):
            return _tuple_of_record(iterable)
        items = _listed(iterable)
        return _as_tuple(_part(items.items, 0, items.size))

    def __len__(self) -> int:
        return _size(self)

    def __getitem__(self, index: int) -> Any:
        if _is(self, "varied"):
            return _mixed_list(self)[index]
        if index < 0:
            if index + _size(self) >= 0:
                return _get(self, index + _size(self))
        elif index < _size(self):
            return _get(self, index)
        _raise("IndexError: tuple index out of range")

    def __getslice__(self, low: Any, high: Any, step: Any) -> Any:
        if _is(self, "record"):
            _refuse_record()
        return _as_tuple(_slice(self, _size(self), low, high, step))

    def __add__(self, other: Any) -> Any:
        if _is(self, "record") or _is(other, "record"):
            _refuse_record()
        if not _is(other, "tuple"):
            _refuse("only a tuple can be added to a tuple", "convert it with `tuple`")
        return _as_tuple(_joined(self, _size(self), other, _size(other)))

    def __mul__(self, times: int) -> Any:
        if _is(self, "record"):
            _refuse_record()
        return _as_tuple(_repeated(self, _size(self), _integer(times)))

    def __rmul__(self, times: int) -> Any:
        return self * times

    def __contains__(self, item: Any) -> bool:
        if _is(self, "fixed"):
            return _fixed_contains(self, item)
        return _position(self, item, 0, _size(self)) >= 0

    def index(self, item: Any, start: Any = None, stop: Any = None) -> int:
        low = _slice_start(start, 1, _size(self))
        at = _position(self, item, low, _slice_stop(stop, 1, _size(self)))
        if at < 0:
            _raise("ValueError: tuple.index(x): x not in tuple")
        return at

    def count(self, item: Any) -> int:
        return _occurrences(self, _size(self), item)

    def __iter__(self) -> Any:
        return _each(self)

    def __eq__(self, other: Any) -> bool:
        if _is(self, "record") and _is(other, "list"):
            _refuse_record()
        if not _is(other, "tuple"):
            return False
        if _is(self, "record") and not _is(other, "record"):
            return False
        if _is(other, "record") and not _is(self, "record"):
            return False
        if _is(self, "fixed") and _is(other, "fixed"):
            return _fixed_equal(self, other)
        return _size(self) == _size(other) and _same_items(self, other, _size(self))

    def __lt__(self, other: Any) -> bool:
        return self._before(other, False)

    def __le__(self, other: Any) -> bool:
        return self._before(other, True)

    def _before(self, other: Any, or_equal: bool) -> bool:
        if _is(self, "record") and _is(other, "list"):
            _refuse_record()
        if not _is(other, "tuple"):
            return _unorderable()
        if _is(self, "fixed") and _is(other, "fixed"):
            return _fixed_precedes(self, other, or_equal)
        return _precedes(self, _size(self), other, _size(other), or_equal)

    def __hash__(self) -> int:
        if _is(self, "record"):
            _refuse("a list is unhashable, so it cannot be a key or in a set", "use a tuple")
        if _is(self, "fixed"):
            return _fixed_hash(self, 0)
        code = 0
        for at in range(_size(self)):
            code = _mix(code, _hash(_get(self, at)))
        return code

    def __repr__(self) -> str:
        closing = ",)" if _size(self) == 1 else ")"
        if _is(self, "record"):
            return "[" + _fixed_repr(self) + "]"
        if _is(self, "fixed"):
            return "(" + _fixed_repr(self) + closing
        return _enclose("(", self, closing)


def _refuse_record() -> NoReturn:
    _refuse("a list of mixed types cannot be used this way", "keep to one type, or use a tuple")


def _tuple_of_record(record: Any) -> Any:
    if _has_arity(record, 2):
        return (record[0], record[1])
    if _has_arity(record, 3):
        return (record[0], record[1], record[2])
    if _has_arity(record, 4):
        return (record[0], record[1], record[2], record[3])
    _refuse_record()


# What `itemgetter` gives for a literal index.
def _first_item(items: Any) -> Any:
    return items[0]


def _second_item(items: Any) -> Any:
    return items[1]


def _third_item(items: Any) -> Any:
    return items[2]


def _fourth_item(items: Any) -> Any:
    return items[3]


def _mix(code: int, item: int) -> int:
    return (code * _HASH_FACTOR + item) % _HASH_LIMIT


def _fixed_hash(items: Any, code: int) -> int:
    if _has_arity(items, 0):
        return code
    return _fixed_hash(_tail(items), _mix(code, _hash(_head(items))))


def _fixed_contains(items: Any, x: Any) -> bool:
    if _has_arity(items, 0):
        return False
    return _head(items) == x or _fixed_contains(_tail(items), x)


def _fixed_equal(a: Any, b: Any) -> bool:
    if _has_arity(a, 0) or _has_arity(b, 0):
        return _has_arity(a, 0) and _has_arity(b, 0)
    return _head(a) == _head(b) and _fixed_equal(_tail(a), _tail(b))


def _fixed_precedes(a: Any, b: Any, or_equal: bool) -> bool:
    if _has_arity(b, 0):
        return or_equal and _has_arity(a, 0)
    if _has_arity(a, 0):
        return True
    if _head(a) != _head(b):
        return _head(a) < _head(b)
    return _fixed_precedes(_tail(a), _tail(b), or_equal)


def _fixed_repr(items: Any) -> str:
    if _has_arity(items, 0):
        return ""
    if _has_arity(items, 1):
        return repr(_head(items))
    return repr(_head(items)) + ", " + _fixed_repr(_tail(items))
