"""The lines of standard input, since a program has no arguments to name files."""

from typing import Any

from ..console import _StandardInput
from ..intrinsics import Static


def input(files: Static = None, encoding: Any = None) -> Any:
    return _StandardInput() if files is None else open(files, encoding=encoding)
