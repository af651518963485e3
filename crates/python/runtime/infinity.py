"""Extended integers: an int, or the infinity that `float("inf")` gives."""

from typing import Any

from .intrinsics import _extended, _is, _raise, _refuse, _word

# A machine word that no program is likely to compute. Its negative is minus infinity.
_INF = 2305843009213693123


class float:
    def __new__(x: Any = 0) -> Any:
        _refuse("floats are not supported", "scale the numbers to integers, and divide with `//`")


def _infinity(x: Any) -> int:
    """The sign of an infinity, and 0 for any integer."""
    if _is(x, "extended"):
        if _word(x) == _INF:
            return 1
        if _word(x) == -_INF:
            return -1
    return 0


def _extended_lt(a: Any, b: Any) -> bool:
    # An integer may be beyond the word that stands for infinity, so the signs come first.
    if _word(a) < _word(b):
        return _infinity(a) <= _infinity(b)
    return _infinity(a) < _infinity(b)


def _extended_add(a: Any, b: Any) -> Any:
    if _infinity(a) == 0 and _infinity(b) == 0:
        return _extended(_word(a) + _word(b))
    return _infinite(_infinity(a) + _infinity(b))


def _extended_sub(a: Any, b: Any) -> Any:
    if _infinity(a) == 0 and _infinity(b) == 0:
        return _extended(_word(a) - _word(b))
    return _infinite(_infinity(a) - _infinity(b))


def _extended_mul(a: Any, b: Any) -> Any:
    if _infinity(a) == 0 and _infinity(b) == 0:
        return _extended(_word(a) * _word(b))
    return _infinite(_word(a) * _word(b))


def _extended_neg(a: Any) -> Any:
    return _extended(-_word(a))


def _infinite(sign: int) -> Any:
    if sign == 0:
        _raise("ValueError: the result is nan, and floats are not supported")
    return _extended(_INF if sign > 0 else -_INF)
