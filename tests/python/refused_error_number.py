print(type(OSError(2, "x")).__name__)
