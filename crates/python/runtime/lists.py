"""Lists: the first `size` items of a buffer that doubles as it fills."""

from typing import Any

from .arithmetic import _integer
from .buffers import (
    _checked,
    _clamp,
    _copy,
    _grown,
    _in_order,
    _is_count,
    _joined,
    _move_up,
    _occurrences,
    _part,
    _position,
    _repeated,
    _reverse,
    _same_items,
    _slice,
    _slice_start,
    _slice_step,
    _slice_stop,
    _steps,
)
from .intrinsics import (
    One,
    Static,
    _buffer,
    _get,
    _has,
    _is,
    _natural,
    _new,
    _raise,
    _set,
    _size,
    _type_name,
    _word,
)
from .iteration import _BEYOND, _Iterator
from .protocol import _absent, _enclose, _Ordered
from .sorting import _sort


class list(_Ordered):
    _unsupported = ""
    items: Any
    size: int

    def __init__(self, iterable: One = _absent, /) -> None:
        self.items = _buffer(0)
        self.size = 0
        if iterable is not _absent:
            self.extend(iterable)

    def __len__(self) -> int:
        return _natural(self.size)

    def __getitem__(self, index: One) -> Any:
        if _is(index, "slice"):
            return self[index.start : index.stop : index.step]
        at = _checked(_subscript(index, "list"), self.size, "IndexError: list index out of range")
        return _get(self.items, at)

    def __setitem__(self, index: One, item: Any) -> None:
        if _is(index, "slice"):
            self[index.start : index.stop : index.step] = item
        else:
            at = _checked(_subscript(index, "list"), self.size, _BAD_ASSIGNMENT)
            _set(self.items, at, item)

    def __delitem__(self, index: One) -> None:
        if _is(index, "slice"):
            del self[index.start : index.stop : index.step]
        else:
            self._respace(_checked(_subscript(index, "list"), self.size, _BAD_ASSIGNMENT) + 1, -1)

    def __getslice__(self, low: Any, high: Any, step: Any) -> Any:
        return _list_of(_slice(self.items, self.size, low, high, step))

    def __setslice__(self, low: Any, high: Any, step: Any, values: Any) -> None:
        new: Any = list(values)
        stride = _slice_step(step)
        start = _slice_start(low, stride, self.size)
        count = _steps(start, _slice_stop(high, stride, self.size), stride)
        if stride == 1:
            self._respace(start + count, new.size - count)
        elif new.size != count:
            _raise(
                "ValueError: attempt to assign sequence of size {} to extended slice of size {}",
                new.size,
                count,
            )
        for at in range(new.size):
            _set(self.items, start + at * stride, _get(new.items, at))

    def __delslice__(self, low: Any, high: Any, step: Any) -> None:
        doomed: Any = range(self.size)[low:high:step]
        if step is None:
            self._respace(doomed.start + len(doomed), -len(doomed))
            return
        kept = 0
        for at in range(self.size):
            if at not in doomed:
                _set(self.items, kept, _get(self.items, at))
                kept += 1
        self.size = kept

    def _respace(self, start: int, distance: Static) -> None:
        """Moves the items from start on, which opens or closes a gap before them."""
        if distance > 0:
            self._reserve(distance)
            _move_up(self.items, start, self.size, distance)
        elif distance < 0:
            _copy(self.items, start, self.items, start + distance, self.size - start)
        self.size += distance

    def _reserve(self, more: int) -> None:
        if self.size + more > _size(self.items):
            self.items = _grown(self.items, self.size, more)

    def append(self, item: Any, /) -> None:
        size = self.size
        if size == _size(self.items):
            self.items = _grown(self.items, size, 4)
        _set(self.items, size, item)
        self.size = size + 1

    def extend(self, iterable: One, /) -> None:
        if _is(iterable, "list"):
            self._reserve(iterable.size)
            _copy(iterable.items, 0, self.items, self.size, iterable.size)
            self.size += iterable.size
        else:
            for item in iterable:
                self.append(item)

    def insert(self, index: int, item: Any, /) -> None:
        at = _clamp(index, 1, self.size)
        self._respace(at, 1)
        _set(self.items, at, item)

    def pop(self, index: One = _absent, /) -> Any:
        if self.size == 0:
            _raise("IndexError: pop from empty list")
        if index is _absent:
            self.size -= 1
            return _get(self.items, self.size)
        at = _checked(index, self.size, "IndexError: pop index out of range")
        item = _get(self.items, at)
        self._respace(at + 1, -1)
        return item

    def remove(self, item: Any, /) -> None:
        at = _position(self.items, item, 0, self.size)
        if at < 0:
            _raise("ValueError: list.remove(x): x not in list")
        self._respace(at + 1, -1)

    def clear(self) -> None:
        self.size = 0

    def copy(self) -> Any:
        return _list_of(_part(self.items, 0, self.size))

    def index(self, item: Any, start: Any = None, stop: Any = None, /) -> int:
        low = _slice_start(start, 1, self.size)
        at = _position(self.items, item, low, _slice_stop(stop, 1, self.size))
        if at < 0:
            if _is(item, "users") and not _has(item, "__repr__"):
                _raise("ValueError: the object is not in list")
            _raise("ValueError: {!r} is not in list", item)
        return at

    def count(self, item: Any, /) -> int:
        return _occurrences(self.items, self.size, item)

    def reverse(self) -> None:
        _reverse(self.items, self.size)

    def sort(self, *, key: One = None, reverse: bool = False) -> None:
        if key is None:
            _sort(self.items, None, self.size, reverse)
        else:
            keys: Any = [key(item) for item in self]
            _sort(keys.items, self.items, self.size, reverse)

    def __contains__(self, item: Any) -> bool:
        return _position(self.items, item, 0, self.size) >= 0

    def __iter__(self) -> Any:
        return _list_iterator(self)

    def __add__(self, other: One) -> Any:
        if not _is(other, "list"):
            return NotImplemented
        return _list_of(_joined(self.items, self.size, other.items, other.size))

    def __iadd__(self, iterable: Any) -> Any:
        self.extend(iterable)
        return self

    def __mul__(self, times: One) -> Any:
        if not _is_count(times):
            return NotImplemented
        return _list_of(_repeated(self.items, self.size, times))

    def __rmul__(self, times: One) -> Any:
        return self.__mul__(times)

    def __imul__(self, times: One) -> Any:
        if not _is_count(times):
            return NotImplemented
        self.items = _repeated(self.items, self.size, times)
        self.size = _size(self.items)
        return self

    def __eq__(self, other: One) -> Any:
        if not _is(other, "list"):
            return NotImplemented
        return self.size == other.size and _same_items(self.items, other.items, self.size)

    def _compare(self, sign: Static, other: One) -> Any:
        if not _is(other, "list"):
            return NotImplemented
        return _in_order(self.items, self.size, sign, other.items, other.size)

    def __repr__(self) -> str:
        return _enclose("[", self, "]")


_BAD_ASSIGNMENT = "IndexError: list assignment index out of range"


def _subscript(index: One, kind: Static) -> int:
    if _is(index, "int"):
        return _word(index)
    if not _has(index, "__index__"):
        if kind == "string":
            _raise("TypeError: string indices must be integers, not '{}'", _type_name(index))
        _raise("TypeError: {} indices must be integers or slices, not {}", kind, _type_name(index))
    return _integer(index)


class _list_iterator(_Iterator):
    def __init__(self, source: Any) -> None:
        self._source = source
        self._at = 0

    def _more(self) -> bool:
        if self._at < self._source.size:
            return True
        self._at = _BEYOND
        return False

    def _take(self) -> Any:
        at = self._at
        self._at = at + 1
        return _get(self._source.items, at)


def _list_of(items: Any) -> Any:
    """The list that owns this buffer."""
    owner = _new(list)
    owner.items = items
    owner.size = _size(items)
    return owner


def _listed(iterable: One) -> Any:
    """The items as a list, only to be read."""
    if _is(iterable, "list"):
        return iterable
    return list(iterable)
