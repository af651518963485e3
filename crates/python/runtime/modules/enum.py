"""The compiler writes out each enum's members, and finds `auto()` among them."""

from typing import Any

from ..intrinsics import One, _raise
from ..records import _Enum

Enum = _Enum


def auto() -> None:
    """Its place in the class is all that counts."""


def unique(cls: One) -> Any:
    if len(cls._members_) != len(cls._by_name_):
        _raise("ValueError: duplicate values found in {}", cls)
    return cls
