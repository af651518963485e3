"""The one thread that templates start for the sake of a larger stack."""

from typing import Any

from ..intrinsics import One, _warn


def stack_size(size: int = 0, /) -> int:
    return 0


class Thread:
    def __init__(self, *, target: Any, args: One = None, daemon: Any = None) -> None:
        self._target = target
        self._arguments = () if args is None else args

    def start(self) -> None:
        _warn("there are no threads, so this one runs to its end before the next line does")
        self._target(*self._arguments)

    def join(self) -> None:
        """It has ended already."""
