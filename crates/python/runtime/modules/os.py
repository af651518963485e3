"""A program's surroundings, which here are empty."""

from typing import Any, NoReturn

from ..intrinsics import One, Static, _is, _refuse, _stateless
from ..tables import _missing

name = "posix"
sep = "/"
linesep = "\n"


@_stateless
class _Environment:
    """Its answers are constants, so the code for a template's own machine is left out."""

    def __contains__(self, variable: Any) -> bool:
        return False

    def __getitem__(self, variable: Any) -> NoReturn:
        _missing(variable)

    def get(self, variable: Any, default: Static = None) -> Any:
        return default


environ = _Environment()


def getenv(variable: Any, default: Static = None) -> Any:
    return default


def getcwd() -> str:
    return "."


@_stateless
class _WholeInput:
    """The size of standard input, which is known only as enough to read all of it."""

    @property
    def st_size(self) -> Any:
        return self


def fstat(descriptor: int, /) -> Any:
    return _WholeInput()


def read(descriptor: int, size: One, /) -> Any:
    if not _is(size, "_WholeInput"):
        _refuse("`os.read` is supported only for all of the input", "use `sys.stdin.buffer`")
    return open(descriptor, "rb").read()
