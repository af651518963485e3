"""The compiler writes out what `@dataclass` makes, so little is left to do here."""

from typing import Any

from ..exceptions import _FrozenInstanceError
from ..intrinsics import One, Static, _arity, _attribute, _class_of

FrozenInstanceError = _FrozenInstanceError


def replace(instance: One, /, **changes: Any) -> Any:
    names = _class_of(instance).__match_args__
    return _class_of(instance)(**(_values_from(instance, names, 0, {}) | dict(changes)))


def _values_from(instance: Any, names: Any, at: Static, values: Any) -> Any:
    if at < _arity(names):
        values[names[at]] = _attribute(instance, names[at])
        _values_from(instance, names, at + 1, values)
    return values
