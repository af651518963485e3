"""Abstract classes. The compiler reads the decorator by its name."""

from typing import Any

from ..objects import _Abstract

ABC = _Abstract


def abstractmethod(function: Any) -> Any:
    return function
