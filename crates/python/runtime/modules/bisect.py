"""Binary search in a sorted sequence."""

from typing import Any

from ..arithmetic import _integer
from ..intrinsics import One, _quotient, _raise


def bisect_left(a: Any, x: Any, lo: int = 0, hi: One = None, *, key: One = None) -> int:
    low, high = _lower_end(lo), _upper_end(a, hi)
    while low < high:
        middle = _quotient(low + high, 2)
        if _keyed(a[middle], key) < x:
            low = middle + 1
        else:
            high = middle
    return low


def bisect_right(a: Any, x: Any, lo: int = 0, hi: One = None, *, key: One = None) -> int:
    low, high = _lower_end(lo), _upper_end(a, hi)
    while low < high:
        middle = _quotient(low + high, 2)
        if x < _keyed(a[middle], key):
            high = middle
        else:
            low = middle + 1
    return low


def insort_left(a: Any, x: Any, lo: int = 0, hi: One = None, *, key: One = None) -> None:
    a.insert(bisect_left(a, _keyed(x, key), lo, hi, key=key), x)


def insort_right(a: Any, x: Any, lo: int = 0, hi: One = None, *, key: One = None) -> None:
    a.insert(bisect_right(a, _keyed(x, key), lo, hi, key=key), x)


bisect = bisect_right
insort = insort_right


def _lower_end(lo: int) -> int:
    if lo < 0:
        _raise("ValueError: lo must be non-negative")
    return _integer(lo)


def _upper_end(a: Any, hi: One) -> int:
    # CPython takes -1 as it does None.
    if hi is None:
        return len(a)
    return len(a) if hi == -1 else _integer(hi)


def _keyed(item: Any, key: Any) -> Any:
    if key is None:
        return item
    return key(item)
