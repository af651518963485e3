"""Arguments whose number or names are known only when running: `f(*items)` and `f(**names)`."""

from typing import Any, NoReturn

from .intrinsics import One, Static, _arity, _chained, _get, _is, _raise, _refuse, _size, _stateless
from .iteration import _Iterator
from .tables import _missing


@_stateless
class _Required:
    """Stands for the default of a parameter that has none."""


_required = _Required()


@_stateless
class _NoKeywords(_Iterator):
    """What the support's own `**keywords` is when there are none, so that it costs nothing."""

    def __len__(self) -> int:
        return 0

    def __contains__(self, name: Any) -> bool:
        return False

    def __getitem__(self, name: Any) -> NoReturn:
        _missing(name)

    def items(self) -> Any:
        return self

    def _more(self) -> bool:
        return False


def _spread(iterable: One) -> Any:
    if _is(iterable, "tuple"):
        return iterable if _arity(iterable) < 0 else _chained(iterable, ())
    return tuple(iterable)


def _followed_by(first: One, second: One) -> Any:
    if _is(first, "fixed") and _is(second, "fixed"):
        return _chained(first, second)
    return first + second


def _check_row(row: Any, room: int, function: Static) -> None:
    if _size(row) > room:
        _raise("TypeError: {}() was given too many positional arguments", function)


def _rest_of_row(plain: One, row: Any, taken: Static) -> Any:
    rest = row if taken == 0 else row[taken:]
    return rest if _arity(plain) == 0 else plain + rest


def _positional_or(row: Any, at: int, default: Any) -> Any:
    return _get(row, at) if at < _size(row) else default


def _keyword_or(keywords: Any, name: str, default: Any) -> Any:
    return keywords.get(name, default)


def _given(value: Any, function: Static, name: Static) -> Any:
    if value is _required:
        _raise("TypeError: {}() missing 1 required positional argument: '{}'", function, name)
    return value


def _as_keywords(mapping: One) -> Any:
    if not _is(mapping, "dict _NoKeywords"):
        _refuse("`**` is supported only on a dict", "convert it with `dict`")
    return mapping


def _add_keyword(keywords: Any, name: str, value: Any) -> None:
    if name in keywords:
        _raise("TypeError: got multiple values for keyword argument '{}'", name)
    keywords[name] = value


def _with_keyword(keywords: Any, name: str, value: Any) -> Any:
    return _with_keywords(keywords, {name: value})


def _with_keywords(keywords: Any, more: Any) -> Any:
    joined = dict(keywords)
    for name, value in _as_keywords(more).items():
        _add_keyword(joined, name, value)
    return joined


def _check_keywords(keywords: Any, open_names: Any, function: Static) -> None:
    for name in keywords:
        if name not in open_names:
            _raise("TypeError: {}() got an unexpected keyword argument '{}'", function, name)


def _add_other_keywords(others: Any, given: Any, named: Any, filled: int, function: Static) -> None:
    """The first so many of the named parameters have been filled by position."""
    for name, value in given.items():
        if name not in named:
            _add_keyword(others, name, value)
        elif named.index(name) < filled:
            _raise("TypeError: {}() got multiple values for argument '{}'", function, name)


def _check_no_arguments(cls: Static, /, *arguments: Any, **keywords: Any) -> None:
    if len(arguments) + len(keywords) > 0:
        _raise("TypeError: {}() takes no arguments", cls)
