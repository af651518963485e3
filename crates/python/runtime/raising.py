"""Raising an exception, and the `with` statement."""

from typing import Any, NoReturn

from .intrinsics import (
    One,
    Static,
    _arity,
    _class_of,
    _fault,
    _halt,
    _has,
    _invoke,
    _is,
    _is_caught,
    _is_subclass,
    _raise,
    _refuse,
    _stateless,
    _type_name,
    _unwind,
    _warn,
)
from .protocol import _absent


def _throw(error: One) -> NoReturn:
    if _is(error, "class") and _is_subclass(error, BaseException):
        error = error()
    if not _is(error, "BaseException"):
        _raise("TypeError: exceptions must derive from BaseException")
    if _is_caught(error):
        _unwind(error)
    if _is(error, "SystemExit"):
        _leave(error.code)
    _report(error, error.args)


def _throw_with(cls: One, argument: Any) -> NoReturn:
    _throw(cls(argument))


def _report(error: One, arguments: One) -> NoReturn:
    """The fault for an exception that nothing catches."""
    if _arity(arguments) == 0:
        _fault("{}", _type_name(error))
    if _arity(arguments) != 1:
        _fault("{}: {!r}", _type_name(error), arguments)
    if _is(error, "KeyError"):
        _fault("{}: {!r}", _type_name(error), arguments[0])
    _fault("{}: {}", _type_name(error), arguments[0])


def _leave(code: One) -> NoReturn:
    if code is None or (_is(code, "int") and code == 0):
        _halt()
    _fault("SystemExit: {}", code)


def exit(code: Static = _absent) -> NoReturn:
    if not _is_caught(SystemExit):
        _leave(None if code is _absent else code)
    raise SystemExit(None if code is _absent else code)


def quit(code: Static = _absent) -> NoReturn:
    exit(code)


def _fail_assertion(message: Static = _absent) -> NoReturn:
    if message is _absent:
        _raise("AssertionError")
    if not _is_caught(AssertionError):
        _fault("AssertionError: {}", message)
    raise AssertionError(message)


def _check_cause(cause: One) -> None:
    if not _is(cause, "None BaseException") and not (
        _is(cause, "class") and _is_subclass(cause, BaseException)
    ):
        _raise("TypeError: exception causes must derive from BaseException")


def _raise_outside_handler() -> NoReturn:
    if _is_caught(RuntimeError):
        _warn("`raise` with no exception is a fault here, outside an `except` clause")
    _fault("RuntimeError: `raise` with no exception is supported only within an `except` clause")


def _enter(manager: One) -> Any:
    if not _has(manager, "__enter__") or not _has(manager, "__exit__"):
        _raise(
            "TypeError: '{}' object does not support the context manager protocol",
            _type_name(manager),
        )
    return _invoke(manager, "__enter__")


def _exit_with(manager: One, error: One) -> bool:
    return bool(_invoke(manager, "__exit__", _class_of(error), error, _traceback()))


@_stateless
class _traceback:
    """It is there to be passed on, and to be other than None."""


def _require_file(manager: One) -> None:
    if not _is(manager, "_Reader"):
        _refuse("only a file may be named `open`, `stdin` or `input` here", "give it another name")
