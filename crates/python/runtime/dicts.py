"""Dicts, and the views of their keys, values and items."""

from typing import Any

from .intrinsics import One, Static, _get, _has, _is, _set
from .protocol import _absent, _enclose, _hash, _Ordered, _same
from .sets import _compare_members
from .tables import _key_at, _missing, _Table


class dict(_Table):
    def __init__(self, source: One = _absent, /, **keywords: Any) -> None:
        self._empty_out()
        dict.update(self, source, **keywords)

    def clear(self) -> None:
        self._empty_out()

    def __getitem__(self, key: Any) -> Any:
        at = self._entry(key)
        return _get(self._values, at)

    def __setitem__(self, key: Any, value: Any) -> None:
        code = _hash(key)
        at = self._find(key, code)
        if at < 0:
            at = self._insert(key, code)
        _set(self._values, at, value)

    def __delitem__(self, key: Any) -> None:
        self._remove(self._entry(key))

    def get(self, key: Any, default: Any = None) -> Any:
        at = self._find(key, _hash(key))
        if at < 0:
            return default
        return _get(self._values, at)

    def setdefault(self, key: Any, default: Any = None) -> Any:
        code = _hash(key)
        at = self._find(key, code)
        if at < 0:
            at = self._insert(key, code)
            _set(self._values, at, default)
        return _get(self._values, at)

    def pop(self, key: Any, default: Any = _absent) -> Any:
        at = self._find(key, _hash(key))
        if at < 0:
            if default is _absent:
                _missing(key)
            return default
        self._remove(at)
        return _get(self._values, at)

    def popitem(self) -> Any:
        if self._count == 0:
            _missing("popitem(): dictionary is empty")
        at = self._newest()
        self._remove(at)
        return _item_at(self, at)

    def _renew(self, at: int) -> None:
        """Moves an entry to the end of the order."""
        key, value = _get(self._keys, at), _get(self._values, at)
        self._remove(at)
        self[key] = value

    def update(self, source: One = _absent, /, **keywords: Any) -> None:
        if _is(source, "dict"):
            for key, value in source.items():
                self[key] = value
        elif _is(source, "users") and _has(source, "keys"):
            for key in source.keys():
                self[key] = source[key]
        elif source is not _absent:
            for key, value in source:
                self[key] = value
        for key, value in keywords.items():
            self[key] = value

    def copy(self) -> Any:
        return dict(self)

    @classmethod
    def fromkeys(cls, keys: Any, value: Any = None, /) -> Any:
        result = cls()
        for key in keys:
            result[key] = value
        return result

    def keys(self) -> Any:
        return _dict_keys(self)

    def values(self) -> Any:
        return _dict_values(self)

    def items(self) -> Any:
        return _dict_items(self)

    def __iter__(self) -> Any:
        return self._parts(_key_at)

    def __reversed__(self) -> Any:
        return reversed(list(self))

    def __or__(self, other: One) -> Any:
        if not _is(other, "dict"):
            return NotImplemented
        result = self.copy()
        result.update(other)
        return result

    def __ior__(self, other: Any) -> Any:
        self.update(other)
        return self

    def __eq__(self, other: One) -> Any:
        if not _is(other, "dict"):
            return NotImplemented
        if self._count != other._count:
            return False
        for key, value in self.items():
            if key not in other or not _same(value, other[key]):
                return False
        return True

    def __repr__(self) -> str:
        return _braced(self.items())


def _braced(items: Any) -> str:
    return "{" + ", ".join([repr(key) + ": " + repr(value) for key, value in items]) + "}"


def _value_at(table: Any, at: int) -> Any:
    return _get(table._values, at)


def _item_at(table: Any, at: int) -> Any:
    return (_get(table._keys, at), _get(table._values, at))


class _View(_Ordered):
    _unsupported = "mapping"

    def _compare(self, sign: Static, other: One) -> Any:
        return NotImplemented

    def __init__(self, table: Any) -> None:
        self._table = table

    def __len__(self) -> int:
        return len(self._table)

    def __reversed__(self: Any) -> Any:
        return reversed(list(self))

    def _show(self, name: str) -> str:
        prefix = ""
        if _is(self._table, "OrderedDict"):
            prefix = "o"
        return _enclose(prefix + name + "([", self, "])")


class _dict_values(_View):
    def __iter__(self) -> Any:
        return self._table._parts(_value_at)

    def __repr__(self) -> str:
        return self._show("dict_values")


class _SetView(_View):
    def __and__(self: Any, other: Any) -> Any:
        return set(self).intersection(other)

    def __or__(self: Any, other: Any) -> Any:
        return set(self).union(other)

    def __sub__(self: Any, other: Any) -> Any:
        return set(self).difference(other)

    def __xor__(self: Any, other: Any) -> Any:
        return set(self).symmetric_difference(other)

    def __rand__(self, other: Any) -> Any:
        return self & other

    def __ror__(self, other: Any) -> Any:
        return self | other

    def __rsub__(self: Any, other: Any) -> Any:
        return set(other).difference(self)

    def __rxor__(self, other: Any) -> Any:
        return self ^ other

    def isdisjoint(self: Any, other: Any, /) -> bool:
        return set(self).isdisjoint(other)

    def __eq__(self, other: One) -> Any:
        return _compare_members(self, "==", other)

    def _compare(self, sign: Static, other: One) -> Any:
        return _compare_members(self, sign, other)


class _dict_keys(_SetView):
    def __iter__(self) -> Any:
        return self._table._parts(_key_at)

    def __contains__(self, key: Any) -> bool:
        return key in self._table

    def __repr__(self) -> str:
        return self._show("dict_keys")


class _dict_items(_SetView):
    def __iter__(self) -> Any:
        return self._table._parts(_item_at)

    def __contains__(self, item: Any) -> bool:
        if not _is(item, "tuple") or len(item) != 2:
            return False
        key, value = item
        return key in self._table and self._table[key] == value

    def __repr__(self) -> str:
        return self._show("dict_items")
