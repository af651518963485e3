"""What the operators mean for each type. The compiler calls these where it has no short way."""

from typing import Any

from .infinity import _extended_lt
from .intrinsics import (
    _has,
    _holds_number,
    _is,
    _number_side,
    _other_side,
    _present,
    _raise,
    _refuse,
    _size,
    _word,
)


def _absent() -> None:
    """The default of an argument that may be left out, where None would be a value."""


def _eq(a: Any, b: Any) -> bool:
    if _is(a, "optional"):
        if a is None:
            return b is None
        return _eq(_present(a), b)
    if _is(b, "optional"):
        return b is not None and _eq(a, _present(b))
    if a is None or b is None:
        return a is None and b is None
    if _is(a, "mixed"):
        if _holds_number(a):
            return _eq(_number_side(a), b)
        return _eq(_other_side(a), b)
    if _is(b, "mixed"):
        if _holds_number(b):
            return _eq(a, _number_side(b))
        return _eq(a, _other_side(b))
    if _is(a, "int") and _is(b, "int"):
        return _word(a) == _word(b)
    if _has(a, "__eq__"):
        return _truth(a.__eq__(b))
    if _has(b, "__eq__"):
        return _truth(b.__eq__(a))
    if _is(a, "int") or _is(b, "int"):
        return False
    if _is(a, "function") or _is(b, "function"):
        _refuse("functions cannot be compared", "compare a name or a number kept beside them")
    return _word(a) == _word(b)


def _lt(a: Any, b: Any) -> bool:
    if _is(a, "optional") or _is(b, "optional"):
        return _lt(_ordered(a), _ordered(b))
    if _is(a, "mixed"):
        if _holds_number(a):
            return _lt(_number_side(a), b)
        return _lt(_other_side(a), b)
    if _is(b, "mixed"):
        if _holds_number(b):
            return _lt(a, _number_side(b))
        return _lt(a, _other_side(b))
    if _is(a, "int") and _is(b, "int"):
        if _is(a, "extended") or _is(b, "extended"):
            return _extended_lt(a, b)
        return _word(a) < _word(b)
    if _has(a, "__lt__"):
        return _truth(a.__lt__(b))
    if _has(b, "__gt__"):
        return _truth(b.__gt__(a))
    return _unorderable()


def _le(a: Any, b: Any) -> bool:
    if _is(a, "optional") or _is(b, "optional"):
        return _le(_ordered(a), _ordered(b))
    if _is(a, "mixed"):
        if _holds_number(a):
            return _le(_number_side(a), b)
        return _le(_other_side(a), b)
    if _is(b, "mixed"):
        if _holds_number(b):
            return _le(a, _number_side(b))
        return _le(a, _other_side(b))
    if _is(a, "int") and _is(b, "int"):
        return not _lt(b, a)
    if _has(a, "__le__"):
        return _truth(a.__le__(b))
    if _has(b, "__ge__"):
        return _truth(b.__ge__(a))
    return _unorderable()


def _ordered(x: Any) -> Any:
    if _is(x, "optional"):
        if x is None:
            _unorderable()
        return _present(x)
    return x


def _unorderable() -> bool:
    """A fault and no refusal, since a tie that reaches such items of two tuples may never come."""
    _raise("TypeError: these values have no order between them")


def _truth(x: Any) -> bool:
    if _is(x, "optional"):
        return x is not None and _truth(_present(x))
    if _is(x, "mixed"):
        if _holds_number(x):
            return _truth(_number_side(x))
        return _truth(_other_side(x))
    if x is None:
        return False
    if _is(x, "int"):
        return _word(x) != 0
    if _has(x, "__bool__"):
        return _truth(x.__bool__())
    if _has(x, "__len__"):
        return len(x) != 0
    return True


def _contains(container: Any, x: Any) -> bool:
    if _is(container, "optional"):
        return _contains(_present(container), x)
    if _has(container, "__contains__"):
        return _truth(container.__contains__(x))
    for item in container:
        if item == x:
            return True
    return False


def _hash(x: Any) -> int:
    """Equal values hash alike. The numbers are not CPython's, so `hash` is refused."""
    if _is(x, "optional"):
        if x is None:
            return 0
        return _hash(_present(x))
    if _is(x, "mixed"):
        if _holds_number(x):
            return _hash(_number_side(x))
        return _hash(_other_side(x))
    if x is None:
        return 0
    if _is(x, "int"):
        return _word(x)
    if _has(x, "__hash__"):
        return x.__hash__()
    if _has(x, "__eq__"):
        _refuse("this type is unhashable, so it cannot be a key or in a set", "use a tuple")
    return _word(x)


def len(x: Any) -> int:
    if _is(x, "str") or _is(x, "tuple"):
        return _size(x)
    if _is(x, "list"):
        return x.size
    return x.__len__()


def repr(x: Any) -> str:
    if _is(x, "optional"):
        if x is None:
            return "None"
        return repr(_present(x))
    if _is(x, "mixed"):
        if _holds_number(x):
            return repr(_number_side(x))
        return repr(_other_side(x))
    if x is None:
        return "None"
    if _has(x, "__repr__"):
        return x.__repr__()
    _refuse(
        "this value would print as its address",
        "give a class a `__repr__`, or pass an iterator to `list`",
    )


def _enclose(opening: str, items: Any, closing: str) -> str:
    return opening + ", ".join([repr(item) for item in items]) + closing


def hash(x: Any) -> int:
    _refuse("`hash` is not supported", "use the value itself as a key")


def id(x: Any) -> int:
    _refuse("`id` is not supported", "compare objects with `is`")


def eval(source: str) -> Any:
    _refuse("`eval` is not supported", "split the text, and convert its parts with `int`")


def exec(source: str) -> None:
    _refuse("`exec` is not supported", "write the statements out, in a loop if they repeat")
