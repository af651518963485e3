"""Memory: an allocator that never frees, and a garbage collector for the programs that need one.

A block's contents start one word below its pointer, after two words of header. The first is the
pointer plus `_TAG`, or one more once it is marked, or in a free block the next free one. The second
is its kind times 128, plus 64 if it may hold pointers, plus its size class.

The collector takes any word that leads to a tag for a pointer, so the code needs no maps of its
frames. It marks and sweeps, and keeps a list of free blocks for each size class.
"""

from typing import Any

from .intrinsics import (
    _address,
    _cold,
    _fault,
    _get,
    _option,
    _peek,
    _poke,
    _quotient,
    _remainder,
    _set,
    _table,
    _with_stack,
)

_TAG = 1234567890123456789
# The classes up to this are that many words. Each further one is half as large again.
_EXACT = 16
# The least that is allocated between two collections, in words.
_LEAST_ROUND = 32768
# So many small blocks are added to the heap at a time.
_BATCH = 32
# A heap that is mostly live is left to grow for longer, but by no more words than this.
_MOST_EXTRA = 1 << 22

# How many words the heap has, and at how many the next collection comes.
_used: int = 0
_limit: int = 0


def _bump(words: int) -> int:
    global _used
    _used += words
    return _address("heap") + _used - words + 1


def _bump_with_kind(info: int, words: int) -> int:
    block = _bump(words + 1) + 1
    _poke(block - 2, info)
    return block


@_table(128)
def _CLASSES(table: Any) -> None:
    """Each class's first free block, and from 64 on, each class's size."""
    for size_class in range(64):
        _set(table, size_class, 0)
        _set(table, size_class + 64, size_class)


def _class_size(info: int) -> int:
    return _get(_CLASSES, _remainder(info, 64) + 64)


def _allocate(info: int) -> int:
    size_class = _remainder(info, 64)
    block = _get(_CLASSES, size_class)
    if block == 0:
        block = _refill(size_class)
    _set(_CLASSES, size_class, _peek(block - 3))
    _poke(block - 3, block + _TAG)
    _poke(block - 2, info)
    return block


def _allocate_sized(info: int, words: int) -> int:
    size_class = words
    if words > _EXACT:
        size_class = size = _EXACT
        while size < words:
            size_class += 1
            size = _quotient(size * 3, 2)
        if size_class >= 64:
            _fault("MemoryError")
        _set(_CLASSES, size_class + 64, size)
    return _allocate(info + size_class)


@_cold
def _refill(size_class: int) -> int:
    """A free block, when its class has none."""
    global _used, _limit
    if _used >= _limit:
        _with_stack(_collect, _address("heap") + _used)
        if _get(_CLASSES, size_class) != 0:
            return _get(_CLASSES, size_class)
    start = _address("heap") + _used
    words = _class_size(size_class) + 2
    is_batch = not _option("small") and size_class <= _EXACT
    _used += words * _BATCH if is_batch else words
    end = _address("heap") + _used
    _clear(start, end)
    if is_batch:
        for header in range(start, end - words, words):
            _poke(header, header + words + 3)
            _poke(header + 1, size_class)
        _poke(end - words + 1, size_class)
    return start + 3


def _clear(start: int, end: int) -> None:
    """The collector may read any word of the heap, so each is written. A few more do no harm."""
    for address in range(start, end, 1 if _option("small") else 4):
        _poke(address, 0)
        if not _option("small"):
            _poke(address + 1, 0)
            _poke(address + 2, 0)
            _poke(address + 3, 0)


def _collect(end: int) -> None:
    """The stack lies between the heap and `end`, and after it the blocks to be scanned."""
    global _used
    top = _address("heap") + _used
    pending = _mark(top, end, _mark(0, _address("variables"), end))
    while pending > end:
        pending -= 1
        block = _peek(pending)
        info = _peek(block - 2)
        if _remainder(info, 128) >= 64:
            pending = _mark(block - 1, block - 1 + _class_size(info), pending)
    _sweep(top, end - top + _address("variables"))


def _mark(start: int, end: int, pending: int) -> int:
    global _used
    top = _address("heap") + _used
    for address in range(start, end):
        word = _peek(address)
        # Only a positive word is compared with the bounds, so the difference fits 64 bits.
        if word >= 0 and word - 3 >= _address("heap") and word <= top:
            if _peek(word - 3) - word == _TAG:
                _poke(word - 3, _peek(word - 3) + 1)
                _poke(pending, word)
                pending += 1
    return pending


def _sweep(top: int, roots: int) -> None:
    """The next collection waits until twice as much has been allocated as is live."""
    global _used, _limit
    growth = roots + _quotient(_used, 8) + _LEAST_ROUND
    block = _address("heap") + 3
    while block <= top:
        size_class = _remainder(_peek(block - 2), 64)
        words = _get(_CLASSES, size_class + 64) + 2
        mark = _peek(block - 3) - block - _TAG
        if mark == 0:
            _poke(block - 3, _get(_CLASSES, size_class))
            _set(_CLASSES, size_class, block)
            growth -= words
        elif mark == 1:
            _poke(block - 3, block + _TAG)
            growth += 2 * words
        block += words
    if not _option("small") and growth > 2 * _used:
        growth += min(6 * _used, _MOST_EXTRA)
    _limit = _used + growth
