"""Paths, as far as they lead to the input."""

Path = _Path
