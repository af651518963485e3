"""Shallow and deep copies of the built-in containers."""

from typing import Any

from ..intrinsics import (
    _as_str,
    _buffer,
    _get,
    _has_arity,
    _head,
    _is,
    _present,
    _refuse,
    _set,
    _tail,
    _word,
)


def copy(x: Any) -> Any:
    if _is(x, "None") or _is(x, "int") or _is(x, "str") or _is(x, "tuple") or _is(x, "range"):
        return x
    if not (_is(x, "list") or _is(x, "_Table") or _is(x, "deque")):
        _refuse("only built-in containers can be copied", "construct a new object from the fields")
    return x.copy()


def deepcopy(x: Any) -> Any:
    return _deep(x, dict())


def _deep(x: Any, copies: Any) -> Any:
    """`copies` maps addresses, so that a container which is held twice is copied once."""
    if _is(x, "optional"):
        if x is None:
            return None
        return _deep(_present(x), copies)
    if _is(x, "tuple"):
        _check_flat(x)
    if not (_is(x, "list") or _is(x, "_Table") or _is(x, "deque")):
        return copy(x)
    result = x.copy()
    if _word(x) in copies:
        return _recalled(result, copies[_word(x)])
    copies[_word(x)] = _word(result)
    if _is(x, "dict"):
        for key, value in x.items():
            result[key] = _deep(value, copies)
    elif not _is(x, "_Set"):
        for at in range(len(x)):
            result[at] = _deep(x[at], copies)
    return result


def _recalled(like: Any, address: int) -> Any:
    """The object at an address, with the type of `like`. Viewed as a string, a cell takes ints."""
    cell = _buffer(1)
    _set(cell, 0, like)
    _set(_as_str(_word(cell)), 0, address)
    return _get(cell, 0)


def _check_flat(items: Any) -> None:
    """A tuple is shared, not copied, which is right only if nothing in it can change."""
    if _is(items, "fixed"):
        _check_fixed(items)
    else:
        for item in items:
            _check_constant(item)


def _check_fixed(items: Any) -> None:
    if not _has_arity(items, 0):
        _check_constant(_head(items))
        _check_fixed(_tail(items))


def _check_constant(item: Any) -> None:
    if _is(item, "tuple"):
        _check_flat(item)
    elif not (_is(item, "None") or _is(item, "int") or _is(item, "str")):
        _refuse("`deepcopy` of a tuple that holds containers is not supported", "use a list")
