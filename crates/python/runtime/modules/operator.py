"""The operators as functions."""

from typing import Any

from ..intrinsics import Static, _arity, _attribute, _chained, _is
from ..protocol import _absent


def add(a: Any, b: Any) -> Any:
    return a + b


def sub(a: Any, b: Any) -> Any:
    return a - b


def mul(a: Any, b: Any) -> Any:
    return a * b


def floordiv(a: Any, b: Any) -> Any:
    return a // b


def mod(a: Any, b: Any) -> Any:
    return a % b


def pow(a: Any, b: Any) -> Any:
    return a**b


def and_(a: Any, b: Any) -> Any:
    return a & b


def or_(a: Any, b: Any) -> Any:
    return a | b


def xor(a: Any, b: Any) -> Any:
    return a ^ b


def lshift(a: Any, b: Any) -> Any:
    return a << b


def rshift(a: Any, b: Any) -> Any:
    return a >> b


def eq(a: Any, b: Any) -> Any:
    return a == b


def ne(a: Any, b: Any) -> Any:
    return a != b


def lt(a: Any, b: Any) -> Any:
    return a < b


def le(a: Any, b: Any) -> Any:
    return a <= b


def gt(a: Any, b: Any) -> Any:
    return a > b


def ge(a: Any, b: Any) -> Any:
    return a >= b


def neg(a: Any) -> Any:
    return -a


def not_(a: Any) -> bool:
    return not a


def getitem(a: Any, b: Any) -> Any:
    return a[b]


def contains(a: Any, b: Any) -> bool:
    return b in a


def truediv(a: Any, b: Any) -> Any:
    return a / b


def invert(a: Any) -> Any:
    return ~a


def concat(a: Any, b: Any) -> Any:
    return a + b


def iadd(a: Any, b: Any) -> Any:
    a += b
    return a


def itemgetter(first: Static, second: Static = _absent, /, *rest: Any) -> Any:
    if second is not _absent:
        return lambda items: (items[first], items[second], *[items[index] for index in rest])
    # A constant index keeps the item's own type in a tuple of several.
    if _is(first, "int") and first == 0:
        return lambda items: items[0]
    if _is(first, "int") and first == 1:
        return lambda items: items[1]
    return lambda items: items[first]


def attrgetter(*names: Any) -> Any:
    return _AttributeGetter(names)


class _AttributeGetter:
    def __init__(self, names: Any) -> None:
        self._names = names

    def __call__(self, x: Any) -> Any:
        values = _attributes_from(x, self._names, 0)
        return values[0] if _arity(values) == 1 else values


def _attributes_from(x: Any, names: Any, at: Static) -> Any:
    if at == _arity(names):
        return ()
    return _chained((_attribute(x, names[at]),), _attributes_from(x, names, at + 1))
