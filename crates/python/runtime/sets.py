"""Sets. Their order is that of insertion, not CPython's, so whatever could show it warns."""

from typing import Any

from .intrinsics import One, Static, _arity, _is, _warn
from .protocol import _absent, _enclose, _hash, _holds
from .tables import _key_at, _missing, _Table
from .tuples import _HASH_FACTOR, _HASH_LIMIT, _mix


class _Set(_Table):
    def __init__(self, iterable: One = _absent, /) -> None:
        self._empty_out()
        if iterable is not _absent:
            self._add_all(iterable)

    def _add(self, item: Any) -> None:
        code = _hash(item)
        if self._find(item, code) < 0:
            self._insert(item, code)

    def _add_all(self, iterable: Any) -> None:
        for item in _unordered(iterable):
            self._add(item)

    def _add_each(self, iterables: Any) -> None:
        for iterable in iterables:
            self._add_all(iterable)

    def _discard(self, item: Any) -> None:
        at = self._find(item, _hash(item))
        if at >= 0:
            self._remove(at)

    def _empty(self) -> Any:
        if _is(self, "frozenset"):
            return frozenset()
        return set()

    def __contains__(self, item: Any) -> bool:
        return _Table.__contains__(self, frozenset(item) if _is(item, "set") else item)

    def __iter__(self) -> Any:
        _warn_of_order()
        return self._parts(_key_at)

    def copy(self) -> Any:
        result = self._empty()
        result._add_all(self)
        return result

    def union(self, *others: Any) -> Any:
        result = self.copy()
        result._add_each(others)
        return result

    def intersection(self, *others: Any) -> Any:
        if _arity(others) == 1:
            return self._common(others[0])
        result = self.copy()
        for other in others:
            result = result._common(other)
        return result

    def _common(self, other: One) -> Any:
        result = self._empty()
        if _is(other, "_Set") and len(self) < len(other):
            for mine in _unordered(self):
                if mine in other:
                    result._add(mine)
            return result
        for item in _unordered(other):
            at = self._find(item, _hash(item))
            if at >= 0:
                result._add(_key_at(self, at))
        return result

    def difference(self, *others: Any) -> Any:
        if _arity(others) == 1:
            return self._without(_as_set(others[0]))
        result = self.copy()
        for other in others:
            result = result._without(_as_set(other))
        return result

    def _without(self, other: Any) -> Any:
        result = self._empty()
        for item in _unordered(self):
            if item not in other:
                result._add(item)
        return result

    def symmetric_difference(self, other: Any) -> Any:
        result = self.copy()
        result._toggle(other)
        return result

    def _toggle(self, other: Any) -> None:
        for item in _unordered(set(other)):
            if item in self:
                self._discard(item)
            else:
                self._add(item)

    def issubset(self, other: Any) -> bool:
        return _is_subset(self, _as_set(other))

    def issuperset(self, other: Any) -> bool:
        return _is_subset(_as_set(other), self)

    def isdisjoint(self, other: Any) -> bool:
        return len(self._common(other)) == 0

    def __or__(self, other: One) -> Any:
        return self.union(other) if _is(other, "_Set") else NotImplemented

    def __and__(self, other: One) -> Any:
        return self._common(other) if _is(other, "_Set") else NotImplemented

    def __sub__(self, other: One) -> Any:
        return self._without(other) if _is(other, "_Set") else NotImplemented

    def __xor__(self, other: One) -> Any:
        return self.symmetric_difference(other) if _is(other, "_Set") else NotImplemented

    def __eq__(self, other: One) -> Any:
        return _compare_members(self, "==", other)

    def _compare(self, sign: Static, other: One) -> Any:
        return _compare_members(self, sign, other)


class frozenset(_Set):
    def __hash__(self) -> int:
        code = 0
        for item in _unordered(self):
            mixed = _mix(_hash(item) % _HASH_LIMIT, 1)
            code += mixed * (mixed % _HASH_FACTOR) % _HASH_LIMIT
        return code

    def __repr__(self) -> str:
        return _enclose("frozenset({", self, "})") if self else "frozenset()"


class set(_Set):
    def add(self, item: Any) -> None:
        self._add(item)

    def discard(self, item: Any) -> None:
        self._discard(item)

    def remove(self, item: Any) -> None:
        self._remove(self._entry(item))

    def pop(self) -> Any:
        _warn_of_order()
        if self._count == 0:
            _missing("pop from an empty set")
        at = self._oldest()
        self._remove(at)
        return _key_at(self, at)

    def update(self, *others: Any) -> None:
        self._add_each(others)

    def clear(self) -> None:
        self._empty_out()

    def intersection_update(self, *others: Any) -> None:
        for other in others:
            self.difference_update(self._without(_as_set(other)))

    def difference_update(self, *others: Any) -> None:
        for other in others:
            for item in list(_unordered(other)):
                self._discard(item)

    def symmetric_difference_update(self, other: Any) -> None:
        self._toggle(other)

    def _updated(self, change: Any, other: One) -> Any:
        if not _is(other, "_Set"):
            return NotImplemented
        change(self, other)
        return self

    def __ior__(self, other: Any) -> Any:
        return self._updated(set._add_all, other)

    def __iand__(self, other: Any) -> Any:
        return self._updated(set.intersection_update, other)

    def __isub__(self, other: Any) -> Any:
        return self._updated(set.difference_update, other)

    def __ixor__(self, other: Any) -> Any:
        return self._updated(set._toggle, other)

    def __repr__(self) -> str:
        return _enclose("{", self, "}") if self else "set()"


def _warn_of_order() -> None:
    _warn("a set's order is not CPython's, and could reach the output here")


def _unordered(iterable: One) -> Any:
    """The same items, for a consumer whose result does not depend on their order."""
    if _is(iterable, "_Set"):
        return iterable._parts(_key_at)
    return iterable


def _as_set(iterable: One) -> Any:
    if _is(iterable, "_Set"):
        return iterable
    return set(iterable)


def _is_subset(small: Any, large: Any) -> bool:
    if len(small) > len(large):
        return False
    for item in _unordered(small):
        if item not in large:
            return False
    return True


def _compare_members(a: Any, sign: Static, b: One) -> Any:
    if not _is(b, "_Set _SetView"):
        return NotImplemented
    if sign == "==":
        return len(a) == len(b) and _is_subset(a, b)
    if not _holds(len(a), sign, len(b)):
        return False
    return _is_subset(a, b) if sign == "<" or sign == "<=" else _is_subset(b, a)
