"""The standard streams, and settings that have nothing to limit here."""

from typing import Any, NoReturn

from ..console import _Errors, _Output, _StandardInput

stdin = _StandardInput()
stdout = _Output()
stderr = _Errors()
maxsize = 9223372036854775807


def exit(code: Any = None) -> NoReturn:
    quit(code)


def setrecursionlimit(limit: int) -> None:
    """Recursion has no limit but the machine's."""


def set_int_max_str_digits(maxdigits: int) -> None:
    """Integers of any length convert to and from text."""
