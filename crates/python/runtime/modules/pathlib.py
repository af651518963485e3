"""Paths, as far as they lead to the input."""

from ..files import _Path

Path = _Path
