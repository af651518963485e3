"""The hash table under dicts and sets.

Entries lie in the order of insertion, and each bucket is a chain through them. The number of
buckets is prime, so that an integer can be its own hash.
"""

from typing import Any, NoReturn

from .intrinsics import (
    One,
    Static,
    _buffer,
    _cold,
    _fault,
    _get,
    _is,
    _natural,
    _raise,
    _remainder,
    _set,
    _size,
)
from .iteration import _BEYOND, _Iterator
from .protocol import _hash, _Ordered, _same

# In place of a link: the end of a chain, and an entry that was removed.
_END = -1
_REMOVED = -2


class _Table(_Ordered):
    _unsupported = ""
    _keys: Any
    _values: Any
    _hashes: Any
    _links: Any
    _buckets: Any
    _count: int
    # Every entry that remains is from _first up to _used.
    _first: int
    _used: int

    def _compare(self, sign: Static, other: One) -> Any:
        return NotImplemented

    def _empty_out(self) -> None:
        self._count = 0
        self._first = 0
        self._used = 0
        self._allocate(3)

    def _allocate(self, capacity: int) -> None:
        self._keys = _buffer(capacity)
        if _is(self, "dict"):
            self._values = _buffer(capacity)
        self._hashes = _buffer(capacity)
        self._links = _buffer(capacity)
        self._buckets = _buffer(capacity)
        for bucket in range(capacity):
            _set(self._buckets, bucket, _END)

    def __len__(self) -> int:
        return _natural(self._count)

    def __contains__(self, key: Any) -> bool:
        return self._find(key, _hash(key)) >= 0

    def _bucket(self, code: int) -> int:
        return _remainder(code if code >= 0 else -1 - code, _size(self._buckets))

    def _find(self, key: Any, code: int) -> int:
        """The entry of this key, or `_END`."""
        at = _get(self._buckets, self._bucket(code))
        while at >= 0:
            if _get(self._hashes, at) == code:
                known = _get(self._keys, at)
                if (_is(key, "int") and _is(known, "int")) or _same(known, key):
                    break
            at = _get(self._links, at)
        return at

    def _entry(self, key: Any) -> int:
        at = self._find(key, _hash(key))
        if at < 0:
            _missing(key)
        return at

    def _insert(self, key: Any, code: int) -> int:
        """The entry for a key that is new."""
        if self._used == _size(self._links):
            self._rebuild()
        self._count += 1
        return self._chain(key, code)

    def _chain(self, key: Any, code: int) -> int:
        at = self._used
        bucket = self._bucket(code)
        _set(self._keys, at, key)
        _set(self._hashes, at, code)
        _set(self._links, at, _get(self._buckets, bucket))
        _set(self._buckets, bucket, at)
        self._used = at + 1
        return at

    @_cold
    def _rebuild(self) -> None:
        """Makes room, and drops the entries that were removed."""
        keys, hashes, links, used = self._keys, self._hashes, self._links, self._used
        if _is(self, "dict"):
            values = self._values
        self._allocate(_prime_from(3 * self._count + 3))
        self._first = 0
        self._used = 0
        for old in range(used):
            if _get(links, old) != _REMOVED:
                at = self._chain(_get(keys, old), _get(hashes, old))
                if _is(self, "dict"):
                    _set(self._values, at, _get(values, old))

    def _remove(self, at: int) -> None:
        """The entry's key and value can be read until the next insertion."""
        bucket = self._bucket(_get(self._hashes, at))
        before = _get(self._buckets, bucket)
        if before == at:
            _set(self._buckets, bucket, _get(self._links, at))
        else:
            while _get(self._links, before) != at:
                before = _get(self._links, before)
            _set(self._links, before, _get(self._links, at))
        _set(self._links, at, _REMOVED)
        self._count -= 1

    def _oldest(self) -> int:
        while self._first < self._used and _get(self._links, self._first) == _REMOVED:
            self._first += 1
        return self._first

    def _newest(self) -> int:
        """The table must not be empty."""
        while _get(self._links, self._used - 1) == _REMOVED:
            self._used -= 1
        return self._used - 1

    def _parts(self, part: Any) -> Any:
        return _table_iterator(self, part)


def _missing(key: Any) -> NoReturn:
    _raise("KeyError: {!r}", key)


class _table_iterator(_Iterator):
    """Gives `part(table, entry)` for each entry, as long as the table stays as it was."""

    def __init__(self, table: Any, part: Any) -> None:
        self._table = table
        self._part = part
        self._at = table._oldest()
        self._count = table._count
        self._used = table._used

    def _more(self) -> bool:
        table = self._table
        if self._at <= self._used and (table._count != self._count or table._used != self._used):
            _changed(table, self._count)
        while self._at < self._used:
            if _get(table._links, self._at) != _REMOVED:
                return True
            self._at += 1
        self._at = _BEYOND
        return False

    def _take(self) -> Any:
        at = self._at
        self._at = at + 1
        return self._part(self._table, at)


def _changed(table: One, count: int) -> NoReturn:
    if not _is(table, "dict"):
        _raise("RuntimeError: Set changed size during iteration")
    if table._count != count:
        _raise("RuntimeError: dictionary changed size during iteration")
    _fault("RuntimeError: dictionary keys changed during iteration")


def _key_at(table: Any, at: int) -> Any:
    return _get(table._keys, at)


def _prime_from(least: int) -> int:
    candidate = least
    divisor = 2
    while divisor * divisor <= candidate:
        if _remainder(candidate, divisor) == 0:
            candidate += 1
            divisor = 2
        else:
            divisor += 1
    return candidate
