"""Lazy combinatorics and other iterators."""

from typing import Any

from ..arithmetic import _integer
from ..buffers import _slice_step
from ..intrinsics import One, _arity, _get, _raise, _row, _set
from ..iteration import _iterator, _Spreading
from ..protocol import _absent


def _chosen(pool: Any, indexes: Any, count: int) -> Any:
    chosen = _row(count)
    for at in range(count):
        _set(chosen, at, _get(pool.items, _get(indexes.items, at)))
    return chosen


def _count_of(r: int) -> int:
    if r < 0:
        _raise("ValueError: the count must be non-negative")
    return _integer(r)


def permutations(iterable: Any, r: One = None) -> Any:
    pool = list(iterable)
    if r is None:
        return _permutations(pool, len(pool))
    return _permutations(pool, _count_of(r))


def _permutations(pool: Any, r: int) -> Any:
    """The indexes past the first r stay ascending, so reversing them skips their other orders."""
    size = len(pool)
    indexes: Any = list(range(size))
    order = indexes.items
    while r <= size:
        yield _chosen(pool, indexes, r)
        _reverse_from(order, r, size)
        pivot = size - 2
        while pivot >= 0 and _get(order, pivot) > _get(order, pivot + 1):
            pivot -= 1
        if pivot < 0:
            return
        larger = size - 1
        while _get(order, larger) < _get(order, pivot):
            larger -= 1
        _exchange(order, pivot, larger)
        _reverse_from(order, pivot + 1, size)


def _exchange(order: Any, a: int, b: int) -> None:
    index = _get(order, a)
    _set(order, a, _get(order, b))
    _set(order, b, index)


def _reverse_from(order: Any, start: int, end: int) -> None:
    for offset in range((end - start) // 2):
        _exchange(order, start + offset, end - 1 - offset)


def combinations(iterable: Any, r: int) -> Any:
    return _ascending(list(iterable), _count_of(r), 1)


def combinations_with_replacement(iterable: Any, r: int) -> Any:
    return _ascending(list(iterable), _count_of(r), 0)


def _ascending(pool: Any, r: int, gap: int) -> Any:
    """Each choice of r items whose indexes rise by at least the gap."""
    indexes = [at * gap for at in range(r)]
    if r > 0 and indexes[-1] >= len(pool):
        return
    while True:
        yield _chosen(pool, indexes, r)
        at = r - 1
        while at >= 0 and indexes[at] == len(pool) - 1 - (r - 1 - at) * gap:
            at -= 1
        if at < 0:
            return
        indexes[at] += 1
        for later in range(at + 1, r):
            indexes[later] = indexes[later - 1] + gap


def product(*iterables: Any, repeat: One = None) -> Any:
    """Two or three iterables may differ in the type of their items."""
    if repeat is None and _arity(iterables) == 2:
        return _product_of_two(list(iterables[0]), list(iterables[1]))
    if repeat is None and _arity(iterables) == 3:
        return _product_of_three(list(iterables[0]), list(iterables[1]), list(iterables[2]))
    if repeat is None:
        return _odometer(_pools(iterables))
    return _odometer(_pools(iterables) * _count_of(repeat))


def _pools(iterables: Any) -> Any:
    return [list(iterable) for iterable in iterables]


def _product_of_two(firsts: Any, seconds: Any) -> Any:
    for first in firsts:
        for second in seconds:
            yield (first, second)


def _product_of_three(firsts: Any, seconds: Any, thirds: Any) -> Any:
    for first in firsts:
        for second in seconds:
            for third in thirds:
                yield (first, second, third)


def _odometer(pools: Any) -> Any:
    if not all(pools):
        return
    indexes: Any = [0] * len(pools)
    while True:
        row = _row(len(pools))
        for at in range(len(pools)):
            _set(row, at, _get(_get(pools.items, at).items, _get(indexes.items, at)))
        yield row
        at = len(pools) - 1
        while at >= 0 and indexes[at] == len(pools[at]) - 1:
            indexes[at] = 0
            at -= 1
        if at < 0:
            return
        indexes[at] += 1


def accumulate(iterable: Any, func: Any = None, initial: Any = None) -> Any:
    items = _iterator(iterable)
    if initial is None:
        for first in items:
            for total in _running(first, items, func):
                yield total
    else:
        for total in _running(initial, items, func):
            yield total


def _running(first: Any, items: Any, func: Any) -> Any:
    total = first
    yield total
    for item in items:
        if func is None:
            total = total + item
        else:
            total = func(total, item)
        yield total


class _Grouping:
    """The item of look-ahead that `groupby` shares with its latest group."""

    def __init__(self, items: Any, key: Any) -> None:
        self.items = items
        self.key = key
        self.holds_item = False
        self.groups = 0

    def look(self) -> bool:
        if self.holds_item:
            return True
        for item in self.items:
            self.item = item
            if self.key is None:
                self.label = item
            else:
                self.label = self.key(item)
            self.holds_item = True
            return True
        return False

    def members(self, label: Any, group: int) -> Any:
        while self.groups == group and self.look() and self.label == label:
            self.holds_item = False
            yield self.item


def groupby(iterable: Any, key: Any = None) -> Any:
    grouping = _Grouping(_iterator(iterable), key)
    while grouping.look():
        label = grouping.label
        yield (label, grouping.members(label, grouping.groups))
        grouping.groups += 1
        while grouping.look() and grouping.label == label:
            grouping.holds_item = False


class chain:
    def __new__(cls, *iterables: Any) -> Any:
        return chain.from_iterable(iterables)

    @staticmethod
    def from_iterable(iterables: Any, /) -> Any:
        for iterable in iterables:
            yield from iterable


def count(start: Any = 0, step: Any = 1) -> Any:
    value = start
    while True:
        yield value
        value = value + step


def cycle(iterable: Any) -> Any:
    seen = []
    for item in iterable:
        seen.append(item)
        yield item
    while seen:
        for item in seen:
            yield item


def repeat(item: Any, times: Any = None) -> Any:
    done = 0
    while times is None or done < times:
        yield item
        done += 1


def islice(iterable: Any, first: Any, stop: Any = _absent, step: Any = None) -> Any:
    if stop is _absent:
        return _islice(iterable, 0, first, 1)
    return _islice(iterable, _count_of(0 if first is None else first), stop, _slice_step(step))


def _islice(iterable: Any, start: int, stop: Any, step: int) -> Any:
    if step < 0 or (stop is not None and stop < 0):
        _raise("ValueError: the arguments of islice() must not be negative")
    if stop == 0 and start == 0:
        return
    at = 0
    for item in iterable:
        if at >= start and (at - start) % step == 0:
            yield item
        at += 1
        if stop is not None and at >= max(start, stop):
            return


def takewhile(predicate: Any, iterable: Any) -> Any:
    for item in iterable:
        if not predicate(item):
            return
        yield item


def dropwhile(predicate: Any, iterable: Any) -> Any:
    is_dropping = True
    for item in iterable:
        if not is_dropping or not predicate(item):
            is_dropping = False
            yield item


def filterfalse(predicate: Any, iterable: Any) -> Any:
    for item in iterable:
        if predicate is None:
            if not item:
                yield item
        elif not predicate(item):
            yield item


def compress(data: Any, selectors: Any) -> Any:
    for item, is_selected in zip(data, selectors):
        if is_selected:
            yield item


def starmap(function: Any, iterable: Any) -> Any:
    return map(_Spreading(function), iterable)


def pairwise(iterable: Any) -> Any:
    items = _iterator(iterable)
    for earlier in items:
        for later in items:
            yield (earlier, later)
            earlier = later


def tee(iterable: Any, n: int = 2, /) -> Any:
    source = _iterator(iterable)
    seen: Any = []
    return tuple([_replay(source, seen) for _ in range(_count_of(n))])


def _replay(source: Any, seen: Any) -> Any:
    at = 0
    while at < len(seen) or source._more():
        if at == len(seen):
            seen.append(source._take())
        yield seen[at]
        at += 1


def zip_longest(*iterables: Any, fillvalue: Any = None) -> Any:
    if _arity(iterables) == 2:
        return _longest_pairs(_iterator(iterables[0]), _iterator(iterables[1]), fillvalue)
    return _longest_rows([_iterator(iterable) for iterable in iterables], fillvalue)


def _longest_pairs(firsts: Any, seconds: Any, fill: Any) -> Any:
    for first in firsts:
        yield (first, next(seconds, fill))
    for second in seconds:
        yield (fill, second)


def _longest_rows(iterators: Any, fill: Any) -> Any:
    while True:
        row = []
        has_item = False
        for iterator in iterators:
            for item in iterator:
                row.append(item)
                has_item = True
                break
            else:
                row.append(fill)
        if not has_item:
            return
        yield tuple(row)
