"""The lines of standard input, since a program has no arguments to name files."""

from typing import Any
from ..intrinsics import Static
from ..console import _StandardInput


def input(files: Static = None, encoding: Any = None) -> Any:
    return _StandardInput() if files is None else open(files, encoding=encoding)
