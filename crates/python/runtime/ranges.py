"""A range as a value. The compiler makes a plain loop of `for` over a call of `range`."""

from typing import Any

from .arithmetic import _integer
from .buffers import _slice_start, _slice_step, _slice_stop, _steps
from .infinity import _infinity
from .intrinsics import _holds_number, _is, _number_side, _raise, _word


class range:
    def __init__(self, first: Any, stop: Any = None, step: Any = 1) -> None:
        if stop is None:
            self.start = 0
            self.stop = _integer(first)
        else:
            self.start = _integer(first)
            self.stop = _integer(stop)
        if step == 0:
            _raise("ValueError: range() arg 3 must not be zero")
        self.step = _integer(step)

    def __len__(self) -> int:
        return _steps(self.start, self.stop, self.step)

    def __iter__(self) -> Any:
        return _count_by(self.start, self.step, len(self))

    def __reversed__(self) -> Any:
        return _count_by(self.start + (len(self) - 1) * self.step, -self.step, len(self))

    def __getitem__(self, index: int) -> int:
        at = index + len(self) if index < 0 else _integer(index)
        if at < 0 or at >= len(self):
            _raise("IndexError: range object index out of range")
        return self.start + at * self.step

    def __getslice__(self, low: Any, high: Any, step: Any) -> Any:
        stride = _slice_step(step)
        start = self.start + _slice_start(low, stride, len(self)) * self.step
        stop = self.start + _slice_stop(high, stride, len(self)) * self.step
        return range(start, stop, stride * self.step)

    def __contains__(self, x: Any) -> bool:
        if _is(x, "mixed"):
            return _holds_number(x) and _number_side(x) in self
        if not _is(x, "int"):
            return False
        if x is None or _infinity(x) != 0:
            return False
        offset = _word(x) - self.start
        return offset % self.step == 0 and 0 <= offset // self.step < len(self)

    def index(self, x: int) -> int:
        if x not in self:
            _raise("ValueError: the value is not in the range")
        return (x - self.start) // self.step

    def count(self, x: Any) -> int:
        return int(x in self)

    def __eq__(self, other: Any) -> bool:
        if not _is(other, "range"):
            return False
        if len(self) != len(other):
            return False
        return len(self) == 0 or (self.start == other.start and self[-1] == other[-1])

    def __repr__(self) -> str:
        if self.step == 1:
            return "range" + repr((self.start, self.stop))
        return "range" + repr((self.start, self.stop, self.step))


def _count_by(value: int, step: int, count: int) -> Any:
    for _ in range(count):
        yield value
        value += step


def _range_of(arguments: Any) -> Any:
    """`range(*arguments)`"""
    bounds = list(arguments)
    if not 1 <= len(bounds) <= 3:
        _raise("TypeError: range expected 1 to 3 arguments")
    if len(bounds) == 1:
        return range(bounds[0])
    return range(bounds[0], bounds[1], bounds[2] if len(bounds) == 3 else 1)
