"""Abstract classes. The compiler reads the decorator by its name."""

ABC = _Abstract


def abstractmethod(function: Any) -> Any:
    return function
