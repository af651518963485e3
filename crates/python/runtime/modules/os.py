"""A program's surroundings, which here are empty."""

from typing import Any, NoReturn

from ..intrinsics import Static, _stateless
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
