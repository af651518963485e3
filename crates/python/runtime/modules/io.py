"""Files in memory, as templates for quick input use them."""

from typing import Any

from ..binary import _inner
from ..files import _BinaryFile, _File


def StringIO(initial_value: str) -> Any:
    return _File(initial_value)


def BytesIO(initial_bytes: Any) -> Any:
    return _BinaryFile(_inner(initial_bytes))
