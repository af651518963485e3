"""What named tuples, dataclasses and enums share. The compiler writes out the rest of each."""

from typing import Any

from .formats.values import _format_plain
from .intrinsics import (
    One,
    Static,
    _class_of,
    _get,
    _has,
    _invoke,
    _name_of,
    _new,
    _raise,
    _tuple_as,
    _type_name,
)


class _NamedTuple(tuple):  # type: ignore[type-arg]
    _can_be_base = True

    @classmethod
    def _make(cls: Any, iterable: Any) -> Any:
        return cls(*iterable)

    def _asdict(self: Any) -> Any:
        return dict(zip(self._fields, self))

    def __repr__(self: Any) -> str:
        fields = [name + "=" + repr(value) for name, value in zip(self._fields, self)]
        return _type_name(self) + "(" + ", ".join(fields) + ")"


def _named_tuple(cls: One, items: Any) -> Any:
    return _tuple_as(cls, items)


def _field(items: One, at: Static) -> Any:
    return _get(items, at)


def _after_init(instance: One) -> None:
    if _has(instance, "__post_init__"):
        _invoke(instance, "__post_init__")


def _if_alike(a: One, b: One, compare: Any) -> Any:
    return compare(a, b) if _class_of(a) is _class_of(b) else NotImplemented


class _Enum:
    _can_be_base = True
    _public = "_name_ _value_"
    _unsupported = "_member_map_ _member_names_ _value2member_map_"
    _members_: Any
    _name_: str
    _value_: Any

    def __new__(cls, value: Any) -> Any:
        for member in cls._members_:
            if member is value or member._value_ == value:
                return member
        _raise("ValueError: {!r} is not a valid {}", value, _name_of(cls, True))

    @property
    def name(self) -> str:
        return self._name_

    @property
    def value(self) -> Any:
        return self._value_

    def __str__(self) -> str:
        return _type_name(self) + "." + self._name_

    def __repr__(self) -> str:
        return "<" + _type_name(self) + "." + self._name_ + ": " + repr(self._value_) + ">"

    def __format__(self, spec: str) -> str:
        return _format_plain(str(self), spec)

    @classmethod
    def _class__iter__(cls) -> Any:
        return iter(cls._members_)

    @classmethod
    def _class__reversed__(cls) -> Any:
        return reversed(cls._members_)

    @classmethod
    def _class__len__(cls) -> int:
        return len(cls._members_)

    @classmethod
    def _class__getitem__(cls: Any, name: Any) -> Any:
        return cls._by_name_[name]

    @classmethod
    def _class__repr__(cls) -> str:
        return "<enum '" + _name_of(cls, False) + "'>"


def _member(cls: One, name: str, value: Any) -> Any:
    """A second name for a value is the first one's member."""
    for member in cls._members_:
        if member._value_ == value:
            break
    else:
        member = _new(cls)
        member._name_ = name
        member._value_ = value
        cls._members_.append(member)
    cls._by_name_[name] = member
    return member


def _following(cls: One) -> Any:
    """`auto()`"""
    return max([member._value_ for member in cls._members_], default=0) + 1
