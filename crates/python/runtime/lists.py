"""Lists: the first `size` items of a buffer that doubles as it fills."""

from typing import Any

from .arithmetic import _integer
from .buffers import (
    _clamp,
    _copy,
    _joined,
    _move_up,
    _occurrences,
    _part,
    _position,
    _precedes,
    _repeated,
    _resized,
    _reverse,
    _same_items,
    _slice,
    _slice_start,
    _slice_step,
    _slice_stop,
    _steps,
)
from .intrinsics import _buffer, _get, _is, _raise, _refuse, _set, _size
from .iteration import _each
from .protocol import _enclose, _unorderable
from .sorting import _sort
from .tuples import _refuse_record


class list:
    items: Any
    size: int

    def __init__(self, iterable: Any = None, _items: Any = None) -> None:
        if _items is not None:
            self.items = _items
            self.size = _size(_items)
            return
        self.items = _buffer(0)
        self.size = 0
        if not _is(iterable, "None"):
            self.extend(iterable)

    def __len__(self) -> int:
        return self.size

    def __getitem__(self, index: int) -> Any:
        if index < 0:
            if index + self.size >= 0:
                return _get(self.items, index + self.size)
        elif index < self.size:
            return _get(self.items, index)
        _raise("IndexError: list index out of range")

    def __setitem__(self, index: int, item: Any) -> None:
        if index < 0:
            if index + self.size >= 0:
                _set(self.items, index + self.size, item)
                return
        elif index < self.size:
            _set(self.items, index, item)
            return
        _raise("IndexError: list assignment index out of range")

    def __delitem__(self, index: int) -> None:
        if index < -self.size or index >= self.size:
            _raise("IndexError: list assignment index out of range")
        self.pop(index)

    def __getslice__(self, low: Any, high: Any, step: Any) -> Any:
        return _list_of(_slice(self.items, self.size, low, high, step))

    def __setslice__(self, low: Any, high: Any, step: Any, values: Any) -> None:
        new = list(values)
        stride = _slice_step(step)
        start = _slice_start(low, stride, self.size)
        count = _steps(start, _slice_stop(high, stride, self.size), stride)
        if stride == 1:
            self._respace(start + count, new.size - count)
        elif new.size != count:
            _raise("ValueError: attempt to assign a sequence to an extended slice of another size")
        for at in range(new.size):
            _set(self.items, start + at * stride, _get(new.items, at))

    def __delslice__(self, low: Any, high: Any, step: Any) -> None:
        doomed: Any = range(self.size)[low:high:step]
        if doomed.step == 1:
            self._respace(doomed.start + len(doomed), -len(doomed))
            return
        kept = 0
        for at in range(self.size):
            if at not in doomed:
                _set(self.items, kept, _get(self.items, at))
                kept += 1
        self.size = kept

    def _respace(self, start: int, distance: int) -> None:
        """Moves the items from start on, which opens or closes a gap before them."""
        if distance > 0:
            self._reserve(self.size + distance)
            _move_up(self.items, start, self.size, distance)
        elif distance < 0:
            _copy(self.items, start, self.items, start + distance, self.size - start)
        self.size += distance

    def _reserve(self, capacity: int) -> None:
        if capacity > _size(self.items):
            self.items = _resized(self.items, self.size, max(capacity, 2 * self.size + 4))

    def append(self, item: Any) -> None:
        if self.size == _size(self.items):
            self._reserve(self.size + 1)
        _set(self.items, self.size, item)
        self.size += 1

    def extend(self, iterable: Any) -> None:
        if _is(iterable, "list"):
            self._reserve(self.size + iterable.size)
            _copy(iterable.items, 0, self.items, self.size, iterable.size)
            self.size += iterable.size
        else:
            for item in iterable:
                self.append(item)

    def insert(self, index: int, item: Any) -> None:
        at = _clamp(index, 1, self.size)
        self._respace(at, 1)
        _set(self.items, at, item)

    def pop(self, index: Any = None) -> Any:
        if self.size == 0:
            _raise("IndexError: pop from empty list")
        if index is None:
            self.size -= 1
            return _get(self.items, self.size)
        at = index + self.size if index < 0 else _integer(index)
        if at < 0 or at >= self.size:
            _raise("IndexError: pop index out of range")
        item = _get(self.items, at)
        self._respace(at + 1, -1)
        return item

    def remove(self, item: Any) -> None:
        at = _position(self.items, item, 0, self.size)
        if at < 0:
            _raise("ValueError: list.remove(x): x not in list")
        self._respace(at + 1, -1)

    def clear(self) -> None:
        self.size = 0

    def copy(self) -> Any:
        return _list_of(_part(self.items, 0, self.size))

    def index(self, item: Any, start: Any = None, stop: Any = None) -> int:
        low = _slice_start(start, 1, self.size)
        at = _position(self.items, item, low, _slice_stop(stop, 1, self.size))
        if at < 0:
            _raise("ValueError: the value is not in the list")
        return at

    def count(self, item: Any) -> int:
        return _occurrences(self.items, self.size, item)

    def reverse(self) -> None:
        _reverse(self.items, self.size)

    def sort(self, key: Any = None, reverse: Any = False) -> None:
        if key is None:
            _sort(self.items, None, self.size, bool(reverse))
        else:
            keys: Any = [key(item) for item in self]
            _sort(keys.items, self.items, self.size, bool(reverse))

    def __contains__(self, item: Any) -> bool:
        return _position(self.items, item, 0, self.size) >= 0

    def __iter__(self) -> Any:
        return _each(self)

    def __reversed__(self) -> Any:
        return self._down_from(self.size - 1)

    def _down_from(self, at: int) -> Any:
        while 0 <= at < self.size:
            yield _get(self.items, at)
            at -= 1

    def __add__(self, other: Any) -> Any:
        if not _is(other, "list"):
            _refuse("only a list of one type can be added to a list", "convert it with `list`")
        return _list_of(_joined(self.items, self.size, other.items, other.size))

    def __iadd__(self, iterable: Any) -> Any:
        self.extend(iterable)
        return self

    def __mul__(self, times: int) -> Any:
        return _list_of(_repeated(self.items, self.size, _integer(times)))

    def __rmul__(self, times: int) -> Any:
        return self * times

    def __imul__(self, times: int) -> Any:
        self.items = _repeated(self.items, self.size, _integer(times))
        self.size = _size(self.items)
        return self

    def __eq__(self, other: Any) -> bool:
        if _is(other, "record"):
            return other == self
        if not _is(other, "list"):
            return False
        return self.size == other.size and _same_items(self.items, other.items, self.size)

    def __lt__(self, other: Any) -> bool:
        return self._before(other, False)

    def __le__(self, other: Any) -> bool:
        return self._before(other, True)

    def _before(self, other: Any, or_equal: bool) -> bool:
        if _is(other, "record"):
            _refuse_record()
        if not _is(other, "list"):
            return _unorderable()
        return _precedes(self.items, self.size, other.items, other.size, or_equal)

    def __repr__(self) -> str:
        return _enclose("[", self, "]")


def _list_of(items: Any) -> Any:
    """The list that owns this buffer."""
    return list(None, items)


def _listed(iterable: Any) -> Any:
    """The items as a list, only to be read."""
    if _is(iterable, "list"):
        return iterable
    return list(iterable)


def _unpack(iterable: Any, count: int) -> Any:
    if _is(iterable, "list"):
        _check_unpacked(iterable.size, count)
        return iterable.items
    items = _buffer(count)
    found = 0
    for item in iterable:
        if found == count:
            _check_unpacked(found + 1, count)
        _set(items, found, item)
        found += 1
    _check_unpacked(found, count)
    return items


def _unpack_rest(iterable: Any, least: int) -> Any:
    items = list(iterable)
    _check_unpacked(min(items.size, least), least)
    return items


def _check_unpacked(found: int, wanted: int) -> None:
    if found < wanted:
        _raise("ValueError: not enough values to unpack")
    if found > wanted:
        _raise("ValueError: too many values to unpack")
