"""A stable merge sort of a buffer of keys. A buffer of values, if any, moves with them."""

from typing import Any

from .buffers import _copy, _move_up, _part, _reverse
from .intrinsics import One, _get, _option, _quotient, _set
from .sets import _unordered

# Insertion is faster than merging up to this many items.
_SHORT_RUN = 8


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
    if values is None:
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
