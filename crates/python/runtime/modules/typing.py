"""Annotations are ignored. These are for the aliases that a program makes of them."""

from typing import Any

from ..intrinsics import _stateless


@_stateless
class _Annotation:
    def __getitem__(self, parameters: Any) -> Any:
        return self

    def __or__(self, other: Any) -> Any:
        return self

    def __ror__(self, other: Any) -> Any:
        return self


Callable = _Annotation()
DefaultDict = _Annotation()
Deque = _Annotation()
Dict = _Annotation()
FrozenSet = _Annotation()
Generator = _Annotation()
Iterable = _Annotation()
Iterator = _Annotation()
List = _Annotation()
Literal = _Annotation()
Mapping = _Annotation()
Optional = _Annotation()
Sequence = _Annotation()
Set = _Annotation()
Tuple = _Annotation()
Type = _Annotation()
Union = _Annotation()
TYPE_CHECKING = False


def TypeVar(name: str, *constraints: Any, **options: Any) -> Any:
    return _Annotation()


def NewType(name: str, base: Any) -> Any:
    return lambda value: value


def cast(annotation: Any, value: Any) -> Any:
    return value
