"""`a, b = items`. A list or tuple is read where it is, and anything else through its iterator."""

from typing import Any

from .intrinsics import One, Static, _get, _has, _is, _raise, _size, _type_name
from .iteration import _iterator


def _unpacking(iterable: One, count: Static) -> Any:
    if not _is(iterable, "list tuple"):
        if not _has(iterable, "__iter__") and not _has(iterable, "__getitem__"):
            _raise("TypeError: cannot unpack non-iterable {} object", _type_name(iterable))
        return _iterator(iterable)
    size = iterable.size if _is(iterable, "list") else _size(iterable)
    if size != count:
        if size > count:
            _raise("ValueError: too many values to unpack (expected {})", count)
        _raise("ValueError: not enough values to unpack (expected {}, got {})", count, size)
    return iterable.items if _is(iterable, "list") else iterable


def _unpacked(source: One, at: Static, count: Static) -> Any:
    if not _is(source, "_Iterator"):
        return _get(source, at)
    if not source._more():
        _raise("ValueError: not enough values to unpack (expected {}, got {})", count, at)
    return source._take()


def _end_unpacking(source: One, count: Static) -> None:
    if _is(source, "_Iterator") and source._more():
        source._take()
        _raise("ValueError: too many values to unpack (expected {})", count)


def _unpacking_rest(iterable: One, least: int) -> Any:
    items = iterable if _is(iterable, "tuple list") else list(iterable)
    if len(items) < least:
        _raise(
            "ValueError: not enough values to unpack (expected at least {}, got {})",
            least,
            len(items),
        )
    return items


def _unpacked_rest(items: One, before: int, after: int) -> Any:
    rest = items[before : len(items) - after]
    return rest if _is(rest, "list") else list(rest)
