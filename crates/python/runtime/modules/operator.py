"""The operators as functions."""

from typing import Any, NoReturn

from ..intrinsics import _has_arity, _refuse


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


def truediv(a: Any, b: Any) -> NoReturn:
    _refuse("floats are not supported", "use `floordiv`")


class itemgetter:
    def __init__(self, *indexes: Any) -> None:
        self.indexes = indexes

    def __call__(self, sequence: Any) -> Any:
        if _has_arity(self.indexes, 1):
            return sequence[self.indexes[0]]
        return tuple([sequence[index] for index in self.indexes])
