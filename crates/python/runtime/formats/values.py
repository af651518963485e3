"""`format`, for each kind of value."""

from typing import Any

from ..digits import _base_named, _digits
from ..floats.conversion import _real
from ..floats.printing import (
    _exponent_text,
    _fixed_text,
    _general_text,
    _shortest_text,
    _special_text,
)
from ..floats.rounding import _is_finite
from ..intrinsics import One, Static, _has, _is, _raise, _type_name, _word
from .specs import _Spec


def format(value: One, spec: str = "") -> str:
    if _is(value, "int") and not _has(value, "__format__"):
        if spec != "" and spec[-1] in "eEfFgG%":
            parsed = _Spec(spec, _type_name(value), ">", "")
            return _format_float(_real(value), parsed)
    return _format_plain(value, spec)


def _format_plain(value: One, spec: str) -> str:
    """`format` with a spec that does not turn an int into a float."""
    if _has(value, "__format__"):
        return value.__format__(spec)
    if spec == "":
        return str(value)
    if _is(value, "int"):
        return _format_int(_word(value), _Spec(spec, _type_name(value), ">", "d"))
    if _is(value, "float"):
        return _format_float(value, _Spec(spec, "float", ">", ""))
    if _is(value, "str"):
        return _format_str(value, _Spec(spec, "str", "<", "s"))
    _raise("TypeError: unsupported format string passed to {}.__format__", _type_name(value))


def _fixed(value: One, digits: int) -> str:
    """`format` with the spec `.Nf`."""
    if _is(value, "int float") and not _has(value, "__format__"):
        x = _real(value)
        text = _fixed_text(x, digits, False) if _is_finite(x) else _special_text(x)
        return "-" + text if x.sign < 0 else text
    return _format_plain(value, "." + _digits(digits, 10) + "f")


def _format_str(text: str, spec: _Spec) -> str:
    spec.check_kind("s")
    if spec.sign != "":
        _forbid("Space" if spec.sign == " " else "Sign", "string")
    if spec.drops_zeros_sign:
        _forbid("Negative zero coercion (z)", "string")
    if spec.is_alternate:
        _forbid("Alternate form (#)", "string")
    if spec.align == "=":
        _forbid("'=' alignment", "string")
    return spec.pad("", text if spec.precision < 0 else text[: spec.precision])


def _format_int(n: int, spec: _Spec) -> str:
    spec.check_kind("bcdnoxX")
    if spec.precision >= 0:
        _forbid("Precision", "integer")
    if spec.drops_zeros_sign:
        _forbid("Negative zero coercion (z)", "integer")
    if spec.kind == "c":
        if spec.sign != "":
            _raise("ValueError: Sign not allowed with integer format specifier 'c'")
        if spec.is_alternate:
            _raise("ValueError: Alternate form (#) not allowed with integer format specifier 'c'")
        return spec.pad("", _code_as_text(n))
    base = _base_named(ord(spec.kind)) or 10
    lead = spec.lead(n < 0)
    if spec.is_alternate and base != 10:
        lead += "0" + spec.kind
    digits = _digits(abs(n), base)
    if spec.kind == "X":
        digits = digits.upper()
    return spec.pad_number(lead, digits, "", 3 if base == 10 else 4)


def _code_as_text(code: int) -> str:
    if not 0 <= code < 0x110000:
        _raise("OverflowError: %c arg not in range(0x110000)")
    return chr(code)


def _format_float(x: Any, spec: _Spec) -> str:
    spec.check_kind("eEfFgGn%")
    if spec.kind == "%":
        x *= 100.0
    text = _float_text(x, spec.kind, spec.precision, spec.is_alternate)
    is_negative = x.sign < 0 and not (spec.drops_zeros_sign and text.lstrip("0.eE+") == "")
    tail = text.lstrip("0123456789")
    digits = text[: len(text) - len(tail)]
    if spec.kind == "%":
        tail += "%"
    return spec.pad_number(spec.lead(is_negative), digits, tail, 3)


def _float_text(x: Any, kind: Static, precision: int, is_alternate: bool) -> str:
    """With no sign. The kind may be empty, and the precision is -1 if there is none."""
    count = 6 if precision < 0 else precision
    if not _is_finite(x):
        text = _special_text(x)
    elif kind == "f" or kind == "F" or kind == "%":
        text = _fixed_text(x, count, is_alternate)
    elif kind == "e" or kind == "E":
        text = _exponent_text(x, count, is_alternate)
    elif kind == "" and precision < 0:
        text = _shortest_text(x, is_alternate)
    else:
        text = _general_text(x, count, is_alternate, kind == "")
    return text.upper() if kind == "E" or kind == "F" or kind == "G" else text


def _forbid(option: str, type_name: str) -> None:
    _raise("ValueError: {} not allowed in {} format specifier", option, type_name)
