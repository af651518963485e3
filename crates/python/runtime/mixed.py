"""Values that may be a number or something else, and the operators that depend on which."""

from typing import Any

from .intrinsics import _has_arity, _head, _holds_number, _is, _number_side, _other_side, _tail


def _mixed_list(items: Any) -> Any:
    """The items of a varied tuple, under one type."""
    mixed: Any = []
    _append_each(mixed, items)
    return mixed


def _append_each(mixed: Any, items: Any) -> None:
    if not _has_arity(items, 0):
        mixed.append(_head(items))
        _append_each(mixed, _tail(items))


def _mixed_add(a: Any, b: Any, in_place: bool) -> Any:
    if _holds_number(a):
        return _number_side(a) + _number_side(b)
    total = _other_side(a)
    if in_place:
        total += _other_side(b)
        return total
    return total + _other_side(b)


def _mixed_mul(a: Any, b: Any, in_place: bool) -> Any:
    if not _is(a, "mixed"):
        return a * _number_side(b) if _holds_number(b) else a * _other_side(b)
    if _holds_number(a):
        return _number_side(a) * b
    product = _other_side(a)
    if in_place:
        product *= _number_side(b)
        return product
    return product * _number_side(b)
