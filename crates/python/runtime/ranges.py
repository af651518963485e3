"""A range as a value. The compiler makes a plain loop of `for` over a call of `range`."""

from typing import Any

from .arithmetic import _integer
from .buffers import _checked, _slice_start, _slice_step, _slice_stop, _steps
from .intrinsics import One, _is, _raise
from .iteration import _Iterator
from .lists import _subscript
from .protocol import _absent, _hash, _search


def _check_step(step: int) -> None:
    if step == 0:
        _raise("ValueError: range() arg 3 must not be zero")


class range:
    _public = "start stop step"
    _unsupported = ""

    def __init__(self, first: int, stop: Any = _absent, step: int = 1, /) -> None:
        self.start = 0 if stop is _absent else first
        self.stop = first if stop is _absent else _integer(stop)
        _check_step(step)
        self.step = step

    def __len__(self) -> int:
        return _steps(self.start, self.stop, self.step)

    def __iter__(self) -> Any:
        return _range_iterator(self.start, self.stop, self.step)

    def __reversed__(self) -> Any:
        last = self.start + (len(self) - 1) * self.step
        return _range_iterator(last, self.start - self.step, -self.step)

    def __getitem__(self, index: One) -> Any:
        if _is(index, "slice"):
            return self[index.start : index.stop : index.step]
        at = _subscript(index, "range")
        at = _checked(at, len(self), "IndexError: range object index out of range")
        return self.start + at * self.step

    def __getslice__(self, low: Any, high: Any, step: Any) -> Any:
        stride = _slice_step(step)
        start = self.start + _slice_start(low, stride, len(self)) * self.step
        stop = self.start + _slice_stop(high, stride, len(self)) * self.step
        return range(start, stop, stride * self.step)

    def __contains__(self, x: One) -> bool:
        if not _is(x, "int"):
            return _search(iter(self), x)
        is_within = self.start <= x < self.stop if self.step > 0 else self.stop < x <= self.start
        return is_within and (x - self.start) % self.step == 0

    def index(self, x: int, /) -> int:
        if x not in self:
            _raise("ValueError: {} is not in range", x)
        return (x - self.start) // self.step

    def count(self, x: Any, /) -> int:
        return int(x in self)

    def _essence(self) -> Any:
        size = len(self)
        return (size, self.start if size > 0 else 0, self.step if size > 1 else 0)

    def __eq__(self, other: One) -> Any:
        if not _is(other, "range"):
            return NotImplemented
        return self._essence() == other._essence()

    def __hash__(self) -> int:
        return _hash(self._essence())

    def __repr__(self) -> str:
        if self.step == 1:
            return "range" + repr((self.start, self.stop))
        return "range" + repr((self.start, self.stop, self.step))


class _range_iterator(_Iterator):
    def __init__(self, start: int, stop: int, step: int) -> None:
        self._next = start
        self._stop = stop
        self._step = step

    def _more(self) -> bool:
        return self._next < self._stop if self._step >= 0 else self._next > self._stop

    def _take(self) -> int:
        value = self._next
        self._next = value + self._step
        return value
