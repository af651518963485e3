"""Shallow and deep copies."""

from typing import Any

from ..intrinsics import (
    One,
    Static,
    _arity,
    _as_same,
    _chained,
    _class_of,
    _copy_attributes,
    _get,
    _has,
    _invoke,
    _is,
    _new,
    _refuse,
    _tuple_as,
    _type_name,
    _word,
)
from ..sets import _unordered


def copy(x: One) -> Any:
    if _has(x, "__copy__"):
        return _invoke(x, "__copy__")
    if _is(x, "list _Table deque"):
        return x.copy()
    if not _is_copied_by_attribute(x):
        return _unchanging(x)
    result = _new(_class_of(x))
    _copy_attributes(x, result, lambda value: value)
    return result


def _is_copied_by_attribute(x: One) -> bool:
    return _is(x, "users") and not _is(x, "tuple _Enum")


def _unchanging(x: One) -> Any:
    if not _is(x, "None int float str bytes tuple range function class _Enum"):
        _refuse("copying a `{}` is not supported", "", _type_name(x))
    return x


def deepcopy(x: Any) -> Any:
    return _deep(x, dict())


def _deep(x: One, copies: Any) -> Any:
    """`copies` maps addresses, so that a container which is held twice is copied once."""
    if _has(x, "__deepcopy__"):
        _refuse("`__deepcopy__` is not supported", "write a method that copies, and call that")
    if _is(x, "fixed"):
        items = _deep_from(x, 0, copies)
        return _tuple_as(_class_of(x), items) if _is(x, "users") else items
    if _is(x, "tuple"):
        return tuple([_deep(item, copies) for item in x])
    if not _is(x, "list _Table deque") and not _is_copied_by_attribute(x):
        return _unchanging(x)
    result = _new(_class_of(x)) if _is(x, "users") else x.copy()
    if _word(x) in copies:
        return _as_same(result, copies[_word(x)])
    copies[_word(x)] = _word(result)
    if _is(x, "users"):
        _copy_attributes(x, result, lambda value: _deep(value, copies))
    elif _is(x, "dict"):
        result.clear()
        for key, value in x.items():
            result[_deep(key, copies)] = _deep(value, copies)
    elif _is(x, "_Set"):
        result._empty_out()
        result._add_all([_deep(item, copies) for item in _unordered(x)])
    else:
        for at in range(len(x)):
            result[at] = _deep(x[at], copies)
    return result


def _deep_from(items: Any, at: Static, copies: Any) -> Any:
    if at == _arity(items):
        return ()
    return _chained((_deep(_get(items, at), copies),), _deep_from(items, at + 1, copies))
