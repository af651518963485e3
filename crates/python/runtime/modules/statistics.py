"""Averages."""

from typing import Any

from ..intrinsics import One, _is, _refuse
from .collections import Counter


class StatisticsError(ValueError):
    pass


def _whole(number: One) -> Any:
    if not _is(number, "int"):
        _refuse("`mean` is supported only of ints", "divide the `sum` by the `len`")
    return number


def mean(data: Any) -> Any:
    numbers = [_whole(number) for number in data]
    if not numbers:
        raise StatisticsError("mean requires at least one data point")
    total, count = sum(numbers), len(numbers)
    return total // count if total % count == 0 else total / count


def _ranked(data: Any) -> Any:
    items = sorted(data)
    if not items:
        raise StatisticsError("no median for empty data")
    return items


def median(data: Any) -> Any:
    items = _ranked(data)
    middle = len(items) // 2
    return items[middle] if len(items) % 2 == 1 else (items[middle - 1] + items[middle]) / 2


def median_low(data: Any) -> Any:
    items = _ranked(data)
    return items[(len(items) - 1) // 2]


def median_high(data: Any) -> Any:
    items = _ranked(data)
    return items[len(items) // 2]


def mode(data: Any) -> Any:
    counts = Counter(iter(data))
    if not counts:
        raise StatisticsError("no mode for empty data")
    return counts.most_common(1)[0][0]
