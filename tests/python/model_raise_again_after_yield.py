def rows():
    try:
        yield [][0]
    except LookupError:
        yield from (1, 2)
        raise
try:
    for row in rows(): print(row)
except IndexError as error:
    print(repr(error))
