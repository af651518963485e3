"""The dicts that count, supply defaults or reorder, and the double-ended queue."""

from typing import Any, NoReturn

from ..buffers import _checked, _clamp
from ..dicts import _braced, _item_at, dict
from ..intrinsics import (
    One,
    Static,
    _buffer,
    _cold,
    _get,
    _is,
    _larger,
    _natural,
    _raise,
    _refuse,
    _set,
    _size,
)
from ..protocol import _absent, _enclose, _hash, _holds, _Ordered, _same
from ..tables import _missing


class defaultdict(dict):
    _public = "default_factory"

    def __init__(
        self, default_factory: Any = None, source: Any = _absent, /, **keywords: Any
    ) -> None:
        self.default_factory = default_factory
        dict.__init__(self, source, **keywords)

    def __getitem__(self, key: Any) -> Any:
        at = self._find(key, _hash(key))
        if at >= 0:
            return _get(self._values, at)
        factory = self.default_factory
        if factory is None:
            _missing(key)
        value = factory()
        self[key] = value
        return value

    def copy(self) -> Any:
        return defaultdict(self.default_factory, self)

    def __repr__(self) -> str:
        return "defaultdict(" + repr(self.default_factory) + ", " + dict.__repr__(self) + ")"


class OrderedDict(dict):
    def move_to_end(self, key: Any, last: Any = True) -> None:
        self._renew(self._entry(key))
        if not last:
            for _ in range(len(self) - 1):
                self._renew(self._oldest())

    def popitem(self, last: Any = True) -> Any:
        if last or len(self) == 0:
            return dict.popitem(self)
        at = self._oldest()
        self._remove(at)
        return _item_at(self, at)

    def copy(self) -> Any:
        return OrderedDict(self)

    def __eq__(self, other: One) -> Any:
        if _is(other, "OrderedDict"):
            return list(self.items()) == list(other.items())
        return dict.__eq__(self, other)

    def __repr__(self) -> str:
        return _enclose("OrderedDict([", self.items(), "])") if self else "OrderedDict()"


class Counter(dict):
    def __init__(self, source: One = None, /, **keywords: Any) -> None:
        self._empty_out()
        self.update(source, **keywords)

    def __getitem__(self, key: Any) -> Any:
        return self.get(key, 0)

    def __delitem__(self, key: Any) -> None:
        self.pop(key, 0)

    def _tally(self, source: One, sign: Static) -> None:
        if _is(source, "dict"):
            for key, count in source.items():
                self._increase(key, count if sign > 0 else -count)
        elif source is not None:
            for key in source:
                self._increase(key, sign)

    def _increase(self, key: Any, amount: Any) -> None:
        code = _hash(key)
        at = self._find(key, code)
        if at < 0:
            at = self._insert(key, code)
            _set(self._values, at, amount)
        else:
            _set(self._values, at, _get(self._values, at) + amount)

    def update(self, source: Any = None, /, **keywords: Any) -> None:
        self._tally(source, 1)
        self._tally(keywords, 1)

    def subtract(self, source: Any = None, /, **keywords: Any) -> None:
        self._tally(source, -1)
        self._tally(keywords, -1)

    def total(self) -> Any:
        return sum(self.values())

    def most_common(self, n: Any = None) -> Any:
        ranked = sorted(self.items(), key=lambda item: item[1], reverse=True)
        if n is not None:
            del ranked[max(n, 0) :]
        return ranked

    def elements(self) -> Any:
        for key, count in self.items():
            for _ in range(count):
                yield key

    def copy(self) -> Any:
        return Counter(self)

    def _drop_spent(self) -> Any:
        for key in [key for key, count in self.items() if count <= 0]:
            del self[key]
        return self

    def __iadd__(self, other: Any) -> Any:
        self._tally(other, 1)
        return self._drop_spent()

    def __isub__(self, other: Any) -> Any:
        self._tally(other, -1)
        return self._drop_spent()

    def __ior__(self, other: Any) -> Any:
        for key, count in other.items():
            if count > self[key]:
                self[key] = count
        return self._drop_spent()

    def __iand__(self, other: Any) -> Any:
        for key, count in self.items():
            self[key] = min(count, other[key])
        return self._drop_spent()

    def __add__(self, other: One) -> Any:
        return self.copy().__iadd__(other) if _is(other, "Counter") else NotImplemented

    def __sub__(self, other: One) -> Any:
        return self.copy().__isub__(other) if _is(other, "Counter") else NotImplemented

    def __or__(self, other: One) -> Any:
        if not _is(other, "Counter"):
            return dict(self).__or__(other)
        return self.copy().__ior__(other)

    def __and__(self, other: One) -> Any:
        return self.copy().__iand__(other) if _is(other, "Counter") else NotImplemented

    def __pos__(self) -> Any:
        return self.copy()._drop_spent()

    def __neg__(self) -> Any:
        return Counter() - self

    def __eq__(self, other: One) -> Any:
        if _is(other, "Counter"):
            return self._is_within(other) and other._is_within(self)
        return dict.__eq__(self, other)

    def _is_within(self, other: Any) -> bool:
        for counter in (self, other):
            for key in counter:
                if self[key] > other[key]:
                    return False
        return True

    def _compare(self, sign: Static, other: One) -> Any:
        if not _is(other, "Counter"):
            return NotImplemented
        small, large = (self, other) if sign == "<" or sign == "<=" else (other, self)
        return small._is_within(large) and (sign == "<=" or sign == ">=" or self != other)

    def __repr__(self) -> str:
        return "Counter(" + _braced(self.most_common()) + ")" if self else "Counter()"


class deque(_Ordered):
    """A ring: `_length` items of a buffer, from `_start` round."""

    _public = "maxlen"
    _unsupported = ""

    def __init__(self, iterable: One = _absent, maxlen: One = None) -> None:
        if maxlen is not None and maxlen < 0:
            _raise("ValueError: maxlen must be non-negative")
        self.maxlen = maxlen
        self._ring = _buffer(4)
        self._start = 0
        self._length = 0
        if iterable is not _absent:
            for item in iterable:
                self.append(item)

    def __len__(self) -> int:
        return _natural(self._length)

    def _slot(self, offset: int) -> int:
        at = self._start + offset
        return at if at < _size(self._ring) else at - _size(self._ring)

    def _checked_slot(self, index: int) -> int:
        return self._slot(_checked(index, self._length, "IndexError: deque index out of range"))

    @_cold
    def _grow(self) -> None:
        ring = _larger(self._ring, 2 * self._length)
        for offset in range(self._length):
            _set(ring, offset, _get(self._ring, self._slot(offset)))
        self._ring = ring
        self._start = 0

    def __getitem__(self, index: int) -> Any:
        return _get(self._ring, self._checked_slot(index))

    def __setitem__(self, index: int, item: Any) -> None:
        _set(self._ring, self._checked_slot(index), item)

    def __delitem__(self, index: int) -> None:
        self._checked_slot(index)
        for offset in range(index % self._length, self._length - 1):
            self[offset] = self[offset + 1]
        self._length -= 1

    def append(self, item: Any) -> None:
        if self._length == _size(self._ring):
            self._grow()
        _set(self._ring, self._slot(self._length), item)
        self._length += 1
        if self.maxlen is not None and self._length > self.maxlen:
            self.popleft()

    def appendleft(self, item: Any) -> None:
        if self._length == _size(self._ring):
            self._grow()
        self._start = self._slot(_size(self._ring) - 1)
        _set(self._ring, self._start, item)
        self._length += 1
        if self.maxlen is not None and self._length > self.maxlen:
            self.pop()

    def pop(self) -> Any:
        if self._length == 0:
            _raise("IndexError: pop from an empty deque")
        self._length -= 1
        return _get(self._ring, self._slot(self._length))

    def popleft(self) -> Any:
        if self._length == 0:
            _raise("IndexError: pop from an empty deque")
        item = _get(self._ring, self._start)
        self._start = self._slot(1)
        self._length -= 1
        return item

    def extend(self, iterable: Any) -> None:
        for item in _detached(iterable):
            self.append(item)

    def extendleft(self, iterable: Any) -> None:
        for item in _detached(iterable):
            self.appendleft(item)

    def insert(self, index: int, item: Any) -> None:
        if self._length == self.maxlen:
            _raise("IndexError: deque already at its maximum size")
        at = _clamp(index, 1, self._length)
        self.append(item)
        for offset in range(self._length - 1, at, -1):
            self[offset] = self[offset - 1]
        self[at] = item

    def remove(self, item: Any) -> None:
        del self[self.index(item)]

    def rotate(self, n: int = 1) -> None:
        if self._length == 0:
            return
        right = n % self._length
        if 2 * right <= self._length:
            for _ in range(right):
                self.appendleft(self.pop())
        else:
            for _ in range(self._length - right):
                self.append(self.popleft())

    def reverse(self) -> None:
        for low in range(self._length // 2):
            self[low], self[-1 - low] = self[-1 - low], self[low]

    def clear(self) -> None:
        self._length = 0

    def copy(self) -> Any:
        return deque(self, self.maxlen)

    def index(self, item: Any) -> int:
        for offset in range(self._length):
            if _same(self[offset], item):
                return offset
        _raise("ValueError: {!r} is not in deque", item)

    def count(self, item: Any) -> int:
        return list(self).count(item)

    def __iter__(self) -> Any:
        start, length = self._start, self._length
        for offset in range(length):
            yield _get(self._ring, self._slot(offset))
            if self._start != start or self._length != length:
                _raise("RuntimeError: deque mutated during iteration")

    def __add__(self, other: One) -> Any:
        return self.copy().__iadd__(other) if _is(other, "deque") else NotImplemented

    def __mul__(self, times: One) -> Any:
        return deque(list(self) * times, self.maxlen)

    def __rmul__(self, times: One) -> Any:
        return self * times

    def __imul__(self, times: One) -> Any:
        items = list(self) * times
        self.clear()
        return self.__iadd__(items)

    def __iadd__(self, iterable: Any) -> Any:
        self.extend(iterable)
        return self

    def __eq__(self, other: One) -> Any:
        return list(self) == list(other) if _is(other, "deque") else NotImplemented

    def _compare(self, sign: Static, other: One) -> Any:
        return _holds(list(self), sign, list(other)) if _is(other, "deque") else NotImplemented

    def __repr__(self) -> str:
        if self.maxlen is None:
            return _enclose("deque([", self, "])")
        return _enclose("deque([", self, "], maxlen=" + str(self.maxlen) + ")")


def _detached(iterable: One) -> Any:
    """Lets a deque be extended by itself."""
    if _is(iterable, "deque"):
        return list(iterable)
    return iterable


def namedtuple(*arguments: Any, **keywords: Any) -> NoReturn:
    _refuse("`namedtuple` is supported only as `Name = namedtuple(...)` or as a base class", "")
