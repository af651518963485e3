"""The standard streams, and settings that have nothing to limit here."""

from typing import Any, NoReturn

from ..console import _StandardInput
from ..intrinsics import One, Static, _arity, _is_caught, _refuse, _stateless, _tuple_as
from ..output import _Errors, _Output
from ..protocol import _absent
from ..records import _NamedTuple

stdin = _StandardInput()
stdout = _Output()
stderr = _Errors()
__stdin__ = stdin
__stdout__ = stdout
maxsize = 9223372036854775807
platform = "linux"


class _version_info(_NamedTuple):
    _fields = ("major", "minor", "micro")

    @property
    def major(self) -> int:
        return 3

    @property
    def minor(self) -> int:
        return 11

    def _compare(self, sign: Static, other: One) -> Any:
        """The result is a constant, so that a branch for Python 2 is left out."""
        if _arity(other) == 1 or other[0] != 3 or other[1] != 11:
            is_later = other[0] < 3 or (other[0] == 3 and (_arity(other) == 1 or other[1] < 11))
            return is_later == (sign == ">" or sign == ">=")
        return sign == ">" or sign == ">="

    def __repr__(self) -> str:
        _refuse("printing `sys.version_info` is not supported", "")


version_info = _tuple_as(_version_info, (3, 11, 0))


@_stateless
class _Arguments:
    """A program has no arguments. That its length is a constant leaves out the code for them."""

    def __len__(self) -> int:
        return 1

    def __getitem__(self, index: One) -> Any:
        return ["main.py"][index]

    def __iter__(self) -> Any:
        return iter(["main.py"])

    def __contains__(self, item: Any) -> bool:
        return False


argv = _Arguments()


def exit(code: Static = _absent, /) -> NoReturn:
    if code is _absent and _is_caught(SystemExit):
        raise SystemExit
    quit(code)


def setrecursionlimit(limit: int) -> None:
    """Recursion has no limit but the machine's."""


def set_int_max_str_digits(maxdigits: int) -> None:
    """Integers of any length convert to and from text."""
