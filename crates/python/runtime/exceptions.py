"""The built-in exceptions."""

from typing import Any

from .intrinsics import One, _arity, _is, _refuse, _type_name
from .protocol import _enclose


class BaseException:
    _can_be_base = True
    _public = "args *"
    _unsupported = """
        with_traceback add_note errno strerror filename name obj path msg lineno offset text
    """
    args: Any

    def _prepare(self, *arguments: Any) -> None:
        """It has its arguments even if a subclass's `__init__` does not pass them on."""
        self.args = arguments

    def __init__(self, *arguments: Any) -> None:
        self.args = arguments

    def __str__(self) -> str:
        return _message(self.args, self)

    def __repr__(self) -> str:
        return _enclose(_type_name(self) + "(", self.args, ")")


def _message(arguments: One, error: One) -> str:
    if len(arguments) == 0:
        return ""
    if len(arguments) == 1:
        return repr(arguments[0]) if _is(error, "KeyError") else str(arguments[0])
    if _is(error, "OSError SyntaxError UnicodeError"):
        _refuse("printing this exception is supported only if it has one argument", "")
    return repr(arguments)


class Exception(BaseException):
    pass


class KeyboardInterrupt(BaseException):
    pass


class ArithmeticError(Exception):
    pass


class OverflowError(ArithmeticError):
    pass


class ZeroDivisionError(ArithmeticError):
    pass


class AssertionError(Exception):
    pass


class AttributeError(Exception):
    pass


class _FrozenInstanceError(AttributeError):
    pass


class EOFError(Exception):
    pass


class ImportError(Exception):
    pass


class ModuleNotFoundError(ImportError):
    pass


class LookupError(Exception):
    pass


class IndexError(LookupError):
    pass


class NameError(Exception):
    pass


class UnboundLocalError(NameError):
    pass


class RuntimeError(Exception):
    pass


class NotImplementedError(RuntimeError):
    pass


class RecursionError(RuntimeError):
    pass


class SyntaxError(Exception):
    pass


class TypeError(Exception):
    pass


class ValueError(Exception):
    pass


class UnicodeError(ValueError):
    pass


class UnicodeDecodeError(UnicodeError):
    pass


class UnicodeEncodeError(UnicodeError):
    pass


class Warning(Exception):
    pass


class DeprecationWarning(Warning):
    pass


class RuntimeWarning(Warning):
    pass


class UserWarning(Warning):
    pass


class KeyError(LookupError):
    pass


class StopIteration(Exception):
    @property
    def value(self) -> Any:
        return self.args[0] if len(self.args) > 0 else None


class SystemExit(BaseException):
    @property
    def code(self) -> Any:
        if len(self.args) > 1:
            return self.args
        return self.args[0] if len(self.args) > 0 else None


class OSError(Exception):
    def _prepare(self, *arguments: Any) -> None:
        if _arity(arguments) > 1 and _type_name(self) == "OSError":
            _refuse("`OSError` with an error number is not supported", "give it only a message")
        self.args = arguments


class ConnectionError(OSError):
    pass


class BrokenPipeError(ConnectionError):
    pass


class FileExistsError(OSError):
    pass


class FileNotFoundError(OSError):
    pass


class IsADirectoryError(OSError):
    pass


class PermissionError(OSError):
    pass


class TimeoutError(OSError):
    pass


IOError = OSError
EnvironmentError = OSError
