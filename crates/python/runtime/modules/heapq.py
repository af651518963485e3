"""A binary heap in a list. Items move as in CPython, since a program can print the list."""

from typing import Any

from ..intrinsics import One, _get, _quotient, _raise, _set
from ..iteration import _iterator


def heappush(heap: One, item: Any) -> None:
    heap.append(item)
    _rise(heap.items, 0, heap.size - 1, _get(heap.items, heap.size - 1))


def heappop(heap: One) -> Any:
    if heap.size == 0:
        _raise("IndexError: index out of range")
    last = heap.pop()
    if heap.size == 0:
        return last
    return heapreplace(heap, last)


def heapreplace(heap: One, item: Any) -> Any:
    least = heap[0]
    _sink(heap.items, heap.size, 0, item)
    return least


def heappushpop(heap: One, item: Any) -> Any:
    if heap.size > 0 and heap[0] < item:
        return heapreplace(heap, item)
    return item


def heapify(heap: One) -> None:
    for at in range(_quotient(heap.size, 2) - 1, -1, -1):
        _sink(heap.items, heap.size, at, _get(heap.items, at))


def _rise(items: Any, top: int, hole: int, item: Any) -> None:
    at = hole
    while at > top:
        parent = _quotient(at - 1, 2)
        if not item < _get(items, parent):
            break
        _set(items, at, _get(items, parent))
        at = parent
    _set(items, at, item)


def _sink(items: Any, size: int, top: int, item: Any) -> None:
    """Takes the hole down to a leaf before the item rises, which halves the comparisons."""
    at = top
    child = 2 * top + 1
    while child < size:
        if child + 1 < size and not _get(items, child) < _get(items, child + 1):
            child += 1
        _set(items, at, _get(items, child))
        at = child
        child = 2 * at + 1
    _rise(items, top, at, item)


def merge(*iterables: Any, key: Any = None, reverse: bool = False) -> Any:
    """Each step looks at the next item of every source."""
    sources = [_iterator(iterable) for iterable in iterables]
    heads = [(source._take(), source) for source in sources if source._more()]
    while heads:
        scores = [item if key is None else key(item) for item, _ in heads]
        at = scores.index(max(scores) if reverse else min(scores))
        item, source = heads[at]
        yield item
        if source._more():
            heads[at] = (source._take(), source)
        else:
            del heads[at]


def nsmallest(n: int, iterable: Any, key: Any = None) -> Any:
    return sorted(iterable, key=key)[: max(n, 0)]


def nlargest(n: int, iterable: Any, key: Any = None) -> Any:
    return sorted(iterable, key=key, reverse=True)[: max(n, 0)]
