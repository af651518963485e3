"""Classes, functions and what binds to an instance, and the built-ins that ask about them."""

from typing import Any, NoReturn

from .intrinsics import (
    One,
    Static,
    _attribute,
    _bound,
    _class_of,
    _fault,
    _has,
    _has_attribute,
    _is,
    _is_subclass,
    _is_users,
    _name_of,
    _raise,
    _refuse,
    _set_attribute,
    _stateless,
    _type_name,
    _warn,
)
from .names import _BUILT_IN_CLASSES
from .protocol import _absent, _attempt


class object:
    _unsupported = ""

    def __init__(self) -> None:
        """There is nothing to set."""

    def __ne__(self, other: One) -> Any:
        return _attempt(self, other, "__ne__")


class _Abstract:
    """`abc.ABC`. The compiler refuses to make an instance that lacks an abstract method."""

    _can_be_base = True
    _unsupported = "register"


class _NoneType:
    _unsupported = ""

    def __new__(cls) -> Any:
        return None

    def __repr__(self) -> str:
        return "None"


@_stateless
class _ellipsis:
    def __repr__(self) -> str:
        return "Ellipsis"


Ellipsis = _ellipsis()


class _module:
    """The compiler finds a module's attributes."""


class type:
    def __new__(cls, x: One, /) -> Any:
        if (_is(x, "function") and not _is_users(x)) or (
            _is(x, "_Iterator") and not _is(x, "_generator enumerate filter map")
        ):
            _warn("the class of a built-in function or iterator is not CPython's")
        return _class_of(x)

    @property
    def __name__(self) -> str:
        return _name_of(self, False)

    @property
    def __qualname__(self) -> str:
        return _name_of(self, True)

    def __repr__(self) -> str:
        if _is_users(self):
            return "<class '__main__." + _name_of(self, True) + "'>"
        if _name_of(self, True) not in _BUILT_IN_CLASSES.split() and not issubclass(
            self, BaseException
        ):
            _fault("printing this class is not supported")
        return "<class '" + _name_of(self, True) + "'>"

    def __or__(self, other: Any) -> NoReturn:
        _refuse("`|` of types is supported only in annotations and `isinstance`", "use a tuple")


class _function:
    @property
    def __name__(self) -> str:
        return _name_of(self, False)

    @property
    def __qualname__(self) -> str:
        return _name_of(self, True)


class _method(_function):
    __func__: Any
    __self__: Any

    def __eq__(self, other: One) -> Any:
        if not _is(other, "_method"):
            return NotImplemented
        return self.__func__ is other.__func__ and self.__self__ is other.__self__

    def __hash__(self) -> int:
        """Any number will do, since a program has few methods."""
        return 0


class staticmethod:
    def __init__(self, function: Any, /) -> None:
        self._function = function

    def _bind(self, instance: Any, cls: Any) -> Any:
        return self._function

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self._function(*arguments, **keywords)


class classmethod:
    def __init__(self, function: Any, /) -> None:
        self._function = function

    def _bind(self, instance: Any, cls: Any) -> Any:
        return _bound(self._function, cls)


class property:
    _public = "fget fset fdel"

    def __init__(
        self, fget: Any = None, fset: Any = None, fdel: Any = None, doc: Any = None
    ) -> None:
        self.fget = fget
        self.fset = fset
        self.fdel = fdel

    def getter(self, function: Any) -> Any:
        return property(function, self.fset, self.fdel)

    def setter(self, function: Any) -> Any:
        return property(self.fget, function, self.fdel)

    def deleter(self, function: Any) -> Any:
        return property(self.fget, self.fset, function)

    def _bind(self, instance: One, cls: Any) -> Any:
        if instance is _absent:
            return self
        if self.fget is None:
            _raise("AttributeError: property of '{}' object has no getter", _type_name(instance))
        return self.fget(instance)


def _accessor(holder: One, instance: One, name: Static, is_setter: bool) -> Any:
    if not _is(holder, "property"):
        _refuse("replacing a property of a class is not supported", "")
    function = holder.fset if is_setter else holder.fdel
    if function is None:
        if _is(instance, "tuple"):
            _raise("AttributeError: can't set attribute")
        _raise(
            "AttributeError: property '{}' of '{}' object has no {}",
            name,
            _type_name(instance),
            "setter" if is_setter else "deleter",
        )
    return function


def _set_property(holder: Any, instance: Any, name: Static, value: Any) -> None:
    _accessor(holder, instance, name, True)(instance, value)


def _delete_property(holder: Any, instance: Any, name: Static) -> None:
    _accessor(holder, instance, name, False)(instance)


def _set_in_module(name: Static, value: One) -> None:
    """`sys.stdin = open(...)` changes nothing, since that file is standard input already."""
    if name != "sys.stdin" or not _is(value, "_Reader"):
        _refuse("assigning `{}` is not supported", "keep the value in a variable", name)


def _warn_of_repeated_class() -> None:
    _warn("this class may be defined more than once, and will be the same class each time")


def _warn_of_annotation() -> None:
    _warn("annotations are ignored, so the call in this one is not made")


def isinstance(x: Any, classes: Any, /) -> bool:
    return isinstance(x, classes)


def issubclass(cls: One, bases: One, /) -> bool:
    if not _is(cls, "class"):
        _raise("TypeError: issubclass() arg 1 must be a class")
    if _is(bases, "tuple"):
        return any(issubclass(cls, base) for base in bases)
    if not _is(bases, "class"):
        _raise("TypeError: issubclass() arg 2 must be a class, a tuple of classes, or a union")
    return _is_subclass(cls, bases)


def callable(x: One, /) -> bool:
    return _is(x, "function class") or _has(x, "__call__")


def hasattr(x: Any, name: Static, /) -> bool:
    return _has_attribute(x, name)


def getattr(x: One, name: Static, default: Any = _absent, /) -> Any:
    if default is _absent:
        return _attribute(x, name)
    try:
        return _attribute(x, name)
    except AttributeError:
        return default


def setattr(x: Any, name: Static, value: Any, /) -> None:
    _set_attribute(x, name, value)


def id(x: Any) -> int:
    _refuse("`id` is not supported", "compare objects with `is`")


def eval(source: Any) -> Any:
    _refuse("`eval` is not supported", "split the text, and convert its parts with `int`")


def exec(source: Any) -> None:
    _refuse("`exec` is not supported", "write the statements out, in a loop if they repeat")


def _matched_part(x: One, cls: One, at: Static) -> Any:
    """What a positional pattern in a class pattern stands for."""
    if not _is_users(cls) and at == 0:
        return x
    if not _has_attribute(cls, "__match_args__") or at >= len(cls.__match_args__):
        _raise("TypeError: {}() accepts fewer positional sub-patterns", _name_of(cls, False))
    return _attribute(x, cls.__match_args__[at])


def _without_keys(mapping: Any, keys: Any) -> Any:
    return {key: value for key, value in mapping.items() if key not in keys}
