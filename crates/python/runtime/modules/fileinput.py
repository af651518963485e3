"""The lines of standard input, since a program has no arguments to name files."""


def input() -> Any:
    return _StandardInput()
