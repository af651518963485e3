"""What the operators mean, as the language reference's data model has it."""

from typing import Any, NoReturn

from .arithmetic import _integer, _returned_int
from .intrinsics import (
    One,
    Static,
    _class_of,
    _has,
    _hides_hash,
    _invoke,
    _is,
    _overrides,
    _raise,
    _refuse,
    _stateless,
    _type_name,
    _word,
)


@_stateless
class _NotImplementedType:
    def __repr__(self) -> str:
        return "NotImplemented"


@_stateless
class _Absent:
    """The default of an argument that may be left out, where None would be a value."""


NotImplemented = _NotImplementedType()
_absent = _Absent()


def _binary(a: One, b: One, name: Static, reflected: Static, sign: Static) -> Any:
    is_b_first = _overrides(b, a, reflected)
    if is_b_first:
        result = _invoke(b, reflected, a)
        if result is not NotImplemented:
            return result
    if _has(a, name):
        result = _invoke(a, name, b)
        if result is not NotImplemented:
            return result
    if not is_b_first and _has(b, reflected) and _class_of(a) is not _class_of(b):
        result = _invoke(b, reflected, a)
        if result is not NotImplemented:
            return result
    if _is(a, "str list tuple") and name == "__add__":
        kind = _type_name(a)
        _raise('TypeError: can only concatenate {} (not "{}") to {}', kind, _type_name(b), kind)
    if _is(a, "str list tuple") and name == "__mul__":
        _raise("TypeError: can't multiply sequence by non-int of type '{}'", _type_name(b))
    _raise(
        "TypeError: unsupported operand type(s) for {}: '{}' and '{}'",
        sign,
        _type_name(a),
        _type_name(b),
    )


def _in_place(a: One, b: One, own: Static, name: Static, reflected: Static, sign: Static) -> Any:
    result = _invoke(a, own, b)
    if result is not NotImplemented:
        return result
    return _binary(a, b, name, reflected, sign)


def _attempt(a: One, b: One, name: Static) -> Any:
    if _has(a, name):
        return _invoke(a, name, b)
    if name == "__ne__" and _has(a, "__eq__"):
        result = _invoke(a, "__eq__", b)
        return result if result is NotImplemented else not result
    return NotImplemented


def _compared(a: One, b: One, name: Static, reflected: Static) -> Any:
    """An operand of a subclass is asked first."""
    if _is(b, "users") and _class_of(a) is not _class_of(b) and isinstance(b, _class_of(a)):
        result = _attempt(b, a, reflected)
        return _attempt(a, b, name) if result is NotImplemented else result
    result = _attempt(a, b, name)
    return _attempt(b, a, reflected) if result is NotImplemented else result


def _equal(a: One, b: One) -> Any:
    result = _compared(a, b, "__eq__", "__eq__")
    return a is b if result is NotImplemented else result


def _unequal(a: One, b: One) -> Any:
    result = _compared(a, b, "__ne__", "__ne__")
    return a is not b if result is NotImplemented else result


def _ordered(a: One, b: One, name: Static, reflected: Static, sign: Static) -> Any:
    result = _compared(a, b, name, reflected)
    if result is NotImplemented:
        _raise(
            "TypeError: '{}' not supported between instances of '{}' and '{}'",
            sign,
            _type_name(a),
            _type_name(b),
        )
    return result


def _holds(a: Any, sign: Static, b: Any) -> Any:
    if sign == "<":
        return a < b
    if sign == "<=":
        return a <= b
    return a > b if sign == ">" else a >= b


class _Ordered:
    """The four comparisons, from one method that takes the sign."""

    def __lt__(self: Any, other: One) -> Any:
        return self._compare("<", other)

    def __le__(self: Any, other: One) -> Any:
        return self._compare("<=", other)

    def __gt__(self: Any, other: One) -> Any:
        return self._compare(">", other)

    def __ge__(self: Any, other: One) -> Any:
        return self._compare(">=", other)


def _same(a: Any, b: Any) -> bool:
    """Equality as containers test it, where an object is always equal to itself."""
    if _is(a, "users float list") and a is b:
        return True
    return True if a == b else False


def _truth(x: One) -> bool:
    if not _has(x, "__bool__"):
        return len(x) != 0
    result = _invoke(x, "__bool__")
    if not _is(result, "bool"):
        _raise("TypeError: __bool__ should return bool, returned {}", _type_name(result))
    return result


def _search(container: One, x: Any) -> bool:
    """`in`, where there is no `__contains__`."""
    if not _has(container, "__iter__") and not _has(container, "__getitem__"):
        _raise("TypeError: argument of type '{}' is not iterable", _type_name(container))
    for item in container:
        if _same(item, x):
            return True
    return False


def _hash(x: One) -> int:
    """Equal values hash alike. The numbers are not CPython's."""
    if _is(x, "int"):
        return _word(x)
    if _has(x, "__hash__"):
        return _returned_int(_invoke(x, "__hash__"), "__hash__")
    if _has(x, "__eq__") or _hides_hash(x):
        _raise("TypeError: unhashable type: '{}'", _type_name(x))
    return _word(x)


def hash(x: One, /) -> int:
    if not _is(x, "int"):
        _refuse("`hash` is supported only within `__hash__`", "use the value itself as a key")
    code = abs(x) % ((1 << 61) - 1)
    return code if x >= 0 else -2 if code == 1 else -code


def len(x: One, /) -> int:
    if not _has(x, "__len__"):
        _raise("TypeError: object of type '{}' has no len()", _type_name(x))
    if not _is(x, "users"):
        return _invoke(x, "__len__")
    size = _integer(_invoke(x, "__len__"))
    if size < 0:
        _raise("ValueError: __len__() should return >= 0")
    return size


def _returned_text(result: One, method: Static) -> str:
    if not _is(result, "str"):
        _raise("TypeError: {} returned non-string (type {})", method, _type_name(result))
    return result


def repr(x: One, /) -> str:
    if not _has(x, "__repr__"):
        _refuse(
            "a `{}` would print as its address, which is not supported",
            "give a class a `__repr__`, or pass an iterator to `list`",
            _type_name(x),
        )
    return _returned_text(_invoke(x, "__repr__"), "__repr__")


def _shown(x: One) -> str:
    """`str(x)`"""
    if _is(x, "str"):
        return x
    if _has(x, "__str__"):
        return _returned_text(_invoke(x, "__str__"), "__str__")
    return repr(x)


def _enclose(opening: str, items: Any, closing: str) -> str:
    return opening + ", ".join([repr(item) for item in items]) + closing


def _bad_operand(x: One, sign: Static) -> NoReturn:
    _raise("TypeError: bad operand type for unary {}: '{}'", sign, _type_name(x))


def _cannot_negate(x: One) -> NoReturn:
    _bad_operand(x, "-")


def _cannot_affirm(x: One) -> NoReturn:
    _bad_operand(x, "+")


def _cannot_invert(x: One) -> NoReturn:
    _bad_operand(x, "~")


def _cannot_get_item(x: One, index: Any) -> Any:
    if _is(x, "class"):
        _refuse("a type with parameters is supported only in an annotation", "leave out the `[]`")
    _raise("TypeError: '{}' object is not subscriptable", _type_name(x))


def _cannot_set_item(x: One, index: Any, value: Any) -> NoReturn:
    _raise("TypeError: '{}' object does not support item assignment", _type_name(x))


def _cannot_del_item(x: One, index: Any) -> NoReturn:
    _raise("TypeError: '{}' object doesn't support item deletion", _type_name(x))


def _cannot_get_slice(x: One, low: Any, high: Any, step: Any) -> Any:
    return x[slice(low, high, step)]


def _cannot_set_slice(x: One, low: Any, high: Any, step: Any, value: Any) -> None:
    x[slice(low, high, step)] = value


def _cannot_del_slice(x: One, low: Any, high: Any, step: Any) -> None:
    del x[slice(low, high, step)]
