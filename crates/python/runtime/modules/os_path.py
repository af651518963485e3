"""`os.path`, as far as it leads to the input. The name of a file is never worked out."""

from typing import Any

from ..files import _file_exists, _Path


def join(*parts: Any) -> Any:
    return _Path(*parts)._name


def dirname(path: Any) -> Any:
    return join(path, "..")


def abspath(path: Any) -> Any:
    return join(path)


realpath = abspath
normpath = abspath
exists = _file_exists
isfile = _file_exists
