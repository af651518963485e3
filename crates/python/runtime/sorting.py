"""A stable sort of a buffer of keys. A buffer of values, if any, moves with them."""

from typing import Any

from .buffers import _copy, _move_up, _part, _reverse
from .intrinsics import (
    One,
    _buffer,
    _get,
    _is,
    _is_constant,
    _like,
    _option,
    _quotient,
    _remainder,
    _set,
)
from .sets import _unordered

# Insertion is faster than merging up to this many items.
_SHORT_RUN = 8

# Many ints are sorted by their digits in this base, lowest first, which takes a fifth of the steps.
_RADIX = 2048
_LEAST_FOR_RADIX = 1024


def sorted(iterable: One, /, *, key: One = None, reverse: bool = False) -> Any:
    if key is None:
        result: Any = list(_unordered(iterable))
    else:
        result = list(iterable)
    result.sort(key=key, reverse=reverse)
    return result


def _sort(keys: Any, values: Any, size: int, descending: bool) -> None:
    # Reversing before and after keeps equal keys in their order.
    if descending:
        _reverse_both(keys, values, size)
    half = _quotient(size, 2)
    if not _option("small") and size >= _LEAST_FOR_RADIX and _sorts_by_radix(keys, values, size):
        pass
    elif values is None:
        _merge_sort(keys, None, _part(keys, 0, half), None, 0, size)
    else:
        _merge_sort(keys, values, _part(keys, 0, half), _part(values, 0, half), 0, size)
    if descending:
        _reverse_both(keys, values, size)


def _reverse_both(keys: Any, values: Any, size: int) -> None:
    _reverse(keys, size)
    if values is not None:
        _reverse(values, size)


def _merge_sort(
    keys: Any, values: Any, spare_keys: Any, spare_values: Any, low: int, high: int
) -> None:
    if _option("small"):
        if high - low <= 1:
            return
    elif high - low <= _SHORT_RUN:
        _insertion_sort(keys, values, low, high)
        return
    middle = _quotient(low + high, 2)
    _merge_sort(keys, values, spare_keys, spare_values, low, middle)
    _merge_sort(keys, values, spare_keys, spare_values, middle, high)
    if _option("small") or _get(keys, middle) < _get(keys, middle - 1):
        _merge(keys, values, spare_keys, spare_values, low, middle, high)


def _merge(
    keys: Any, values: Any, spare_keys: Any, spare_values: Any, low: int, middle: int, high: int
) -> None:
    """Sets the lower run aside, and fills its place from both runs."""
    count = middle - low
    _copy(keys, low, spare_keys, 0, count)
    if values is not None:
        _copy(values, low, spare_values, 0, count)
    left = 0
    right = middle
    for at in range(low, high):
        if right < high and _get(keys, right) < _get(spare_keys, left):
            _set(keys, at, _get(keys, right))
            if values is not None:
                _set(values, at, _get(values, right))
            right += 1
        else:
            _set(keys, at, _get(spare_keys, left))
            if values is not None:
                _set(values, at, _get(spare_values, left))
            left += 1
            if left == count:
                return


def _insertion_sort(keys: Any, values: Any, low: int, high: int) -> None:
    for source in range(low + 1, high):
        key = _get(keys, source)
        at = source
        while at > low and key < _get(keys, at - 1):
            _set(keys, at, _get(keys, at - 1))
            at -= 1
        _set(keys, at, key)
        if values is not None:
            value = _get(values, source)
            _move_up(values, at, source, 1)
            _set(values, at, value)


def _sorts_by_radix(keys: Any, values: Any, size: int) -> bool:
    """Does nothing unless the keys are known to be ints, and are not far apart."""
    low = high = _get(keys, 0)
    if not _is_constant(_is(low, "int")) or not _is(low, "int"):
        return False
    for at in range(size):
        key = _get(keys, at)
        if key < low:
            low = key
        elif key > high:
            high = key
    if low < -(1 << 61) or high > 1 << 61:
        return False
    counts = _buffer(_RADIX)
    other_keys = _like(keys, size)
    other_values = None if values is None else _like(values, size)
    # Two rounds at a time bring the items back to where they were.
    unit = 1
    while True:
        _distribute(keys, values, other_keys, other_values, size, counts, low, unit)
        rest = _quotient(_quotient(high - low, unit), _RADIX)
        if rest == 0:
            _copy(other_keys, 0, keys, 0, size)
            if values is not None:
                _copy(other_values, 0, values, 0, size)
            return True
        _distribute(other_keys, other_values, keys, values, size, counts, low, unit * _RADIX)
        if rest < _RADIX:
            return True
        unit *= _RADIX * _RADIX


def _distribute(
    keys: Any,
    values: Any,
    to_keys: Any,
    to_values: Any,
    size: int,
    counts: Any,
    low: int,
    unit: int,
) -> None:
    """Moves the items into the order of one digit of their distance from `low`."""
    for digit in range(_RADIX):
        _set(counts, digit, 0)
    for at in range(size):
        digit = _remainder(_quotient(_get(keys, at) - low, unit), _RADIX)
        _set(counts, digit, _get(counts, digit) + 1)
    start = 0
    for digit in range(_RADIX):
        count = _get(counts, digit)
        _set(counts, digit, start)
        start += count
    for at in range(size):
        key = _get(keys, at)
        digit = _remainder(_quotient(key - low, unit), _RADIX)
        target = _get(counts, digit)
        _set(counts, digit, target + 1)
        _set(to_keys, target, key)
        if values is not None:
            _set(to_values, target, _get(values, at))
