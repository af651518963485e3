"""The methods of integers and booleans."""

from typing import Any

from .arithmetic import _bitwise, _integer
from .digits import _decimal, _digits, _parse_decimal, _parse_integer
from .infinity import _infinity
from .intrinsics import _call, _holds_number, _is, _other_side, _raise, _refuse, _word
from .protocol import _truth


class bool:
    def __new__(x: Any = False) -> Any:
        return _truth(x)


class int:
    def __new__(x: Any = 0, base: Any = None) -> Any:
        if _is(x, "mixed"):
            if _holds_number(x):
                return _integer(x)
            x = _other_side(x)
        if _is(x, "bytes"):
            x = x.text
        if _is(x, "str"):
            if base is None:
                return _parse_decimal(x)
            return _parse_integer(x, base)
        if _is(x, "int"):
            return _integer(x)
        return x.__int__()

    def __repr__(self) -> str:
        if _is(self, "number"):
            _refuse(
                "this may be an int or a bool, which print differently",
                "convert it with `int` or `bool`",
            )
        if _is(self, "bool"):
            return "True" if self else "False"
        if _is(self, "extended"):
            if _infinity(self) != 0:
                return "inf" if _word(self) > 0 else "-inf"
        return _decimal(_word(self))

    def __floordiv__(self, other: Any) -> Any:
        return _integer(self) // _integer(other)

    def __mod__(self, other: Any) -> Any:
        return _integer(self) % _integer(other)

    def __pow__(self, exponent: Any) -> Any:
        if exponent == 2:
            return _integer(self) * _integer(self)
        if exponent < 0:
            _raise("ValueError: a negative power is a float, and floats are not supported")
        return _call("pow", _integer(self), _integer(exponent))

    def __and__(self, other: Any) -> Any:
        return _bitwise(self, other, _call("bit_and", _integer(self), _integer(other)))

    def __or__(self, other: Any) -> Any:
        return _bitwise(self, other, _call("bit_or", _integer(self), _integer(other)))

    def __xor__(self, other: Any) -> Any:
        return _bitwise(self, other, _call("bit_xor", _integer(self), _integer(other)))

    def __lshift__(self, bits: Any) -> Any:
        if bits < 0:
            _raise("ValueError: negative shift count")
        return _call("shift_left", _integer(self), _integer(bits))

    def __rshift__(self, bits: Any) -> Any:
        if bits < 0:
            _raise("ValueError: negative shift count")
        return _call("shift_right", _integer(self), _integer(bits))

    def bit_length(self) -> Any:
        return _call("bit_length", _integer(self))

    def bit_count(self) -> Any:
        return _digits(abs(_integer(self)), 2).count("1")
