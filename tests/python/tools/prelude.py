"""The fixed code that generated programs call."""

# `churn` makes the collector run while its callers hold half-made values.
PRELUDE = """\
import math
from itertools import islice
def maybe(wanted, value):
    return value if wanted else None
def pick(items, index, default):
    return items[index % len(items) - len(items)] if items else default
def fold(depth, value):
    return value if depth == 0 else fold(depth - 1, value + depth) - fold(depth // 2, 1)
def churn(value):
    for size in range(60):
        litter = [[size] * size, [size]]
    return value
def finite(value):
    return value if abs(value) < 1e40 else 0.25
def weigh(value):
    if isinstance(value, (list, tuple)):
        return sum(weigh(item) for item in value)
    if isinstance(value, str):
        return len(value)
    return -1 if value is None else int(value)
def counter(total):
    def add(step):
        nonlocal total
        total += step
        return total
    return add
def shifted(function, by):
    def wrapper(*args, **kwargs):
        return function(*args, **kwargs) + by
    return wrapper
"""

EXCEPTIONS = """\
class OwnError(LookupError):
    pass
class Guard:
    def __init__(self, swallows):
        self.swallows = swallows
    def __enter__(self):
        print("enter")
    def __exit__(self, kind, error, trace):
        print("exit", error)
        return self.swallows
"""
