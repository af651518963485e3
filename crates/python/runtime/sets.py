"""Sets. Their order is that of insertion, not CPython's, so whatever could show it warns."""

from typing import Any

from .intrinsics import _has_arity, _head, _is, _raise, _refuse, _tail, _warn
from .protocol import _enclose, _hash
from .tables import _key_at, _Table
from .tuples import _HASH_FACTOR, _HASH_LIMIT, _mix


class _Set(_Table):
    def __init__(self, iterable: Any = None) -> None:
        _Table.clear(self)
        if iterable is not None:
            self._add_all(iterable)

    def _add(self, item: Any) -> None:
        code = _hash(item)
        if self._find(item, code) < 0:
            self._insert(item, code)

    def _add_all(self, iterable: Any) -> None:
        for item in _unordered(iterable):
            self._add(item)

    def _add_each(self, iterables: Any) -> None:
        if not _is(iterables, "fixed"):
            for iterable in iterables:
                self._add_all(iterable)
        elif not _has_arity(iterables, 0):
            self._add_all(_head(iterables))
            self._add_each(_tail(iterables))

    def _discard(self, item: Any) -> None:
        at = self._find(item, _hash(item))
        if at >= 0:
            self._remove(at)

    def _empty(self) -> Any:
        if _is(self, "frozenset"):
            return frozenset()
        return set()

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
        if _has_arity(others, 1):
            return self._common(others[0])
        result = self.copy()
        for other in others:
            result = result._common(other)
        return result

    def _common(self, other: Any) -> Any:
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
        if _has_arity(others, 1):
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

    def __or__(self, other: Any) -> Any:
        return self.union(_operand(other))

    def __and__(self, other: Any) -> Any:
        return self._common(_operand(other))

    def __sub__(self, other: Any) -> Any:
        return self._without(_operand(other))

    def __xor__(self, other: Any) -> Any:
        return self.symmetric_difference(_operand(other))

    def __eq__(self, other: Any) -> bool:
        return _same_members(self, other)

    def __le__(self, other: Any) -> bool:
        return _is_subset(self, _operand(other))

    def __lt__(self, other: Any) -> bool:
        return len(self) < len(other) and self <= other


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
            _raise("KeyError: 'pop from an empty set'")
        at = self._oldest()
        self._remove(at)
        return _key_at(self, at)

    def update(self, *others: Any) -> None:
        self._add_each(others)

    def intersection_update(self, other: Any) -> None:
        self.difference_update(self._without(_as_set(other)))

    def difference_update(self, other: Any) -> None:
        for item in list(_unordered(other)):
            self._discard(item)

    def symmetric_difference_update(self, other: Any) -> None:
        self._toggle(other)

    def __ior__(self, other: Any) -> Any:
        self._add_all(_operand(other))
        return self

    def __iand__(self, other: Any) -> Any:
        self.intersection_update(_operand(other))
        return self

    def __isub__(self, other: Any) -> Any:
        self.difference_update(_operand(other))
        return self

    def __ixor__(self, other: Any) -> Any:
        self._toggle(_operand(other))
        return self

    def __repr__(self) -> str:
        return _enclose("{", self, "}") if self else "set()"


def _warn_of_order() -> None:
    _warn("a set's order is not CPython's, and could reach the output here")


def _unordered(iterable: Any) -> Any:
    """The same items, for a consumer whose result does not depend on their order."""
    if _is(iterable, "_Set"):
        return iterable._parts(_key_at)
    return iterable


def _as_set(iterable: Any) -> Any:
    if _is(iterable, "_Set"):
        return iterable
    return set(iterable)


def _operand(other: Any) -> Any:
    if not _is(other, "_Set") and not _is(other, "_SetView"):
        _refuse("this operator needs a set on both sides", "convert it with `set`")
    return other


def _is_subset(small: Any, large: Any) -> bool:
    if len(small) > len(large):
        return False
    for item in _unordered(small):
        if item not in large:
            return False
    return True


def _same_members(a: Any, b: Any) -> bool:
    if not _is(b, "_Set") and not _is(b, "_SetView"):
        return False
    return len(a) == len(b) and _is_subset(a, b)
