"""Queues, for a program of one thread."""

from typing import Any

from ..intrinsics import _fault
from .collections import deque
from .heapq import heappop, heappush


class Empty(Exception):
    pass


class Queue:
    def __init__(self) -> None:
        self._items: Any = deque()

    def qsize(self) -> int:
        return len(self._items)

    def empty(self) -> bool:
        return len(self._items) == 0

    def put(self, item: Any) -> None:
        self._items.append(item)

    def _take(self) -> Any:
        return self._items.popleft()

    def get(self) -> Any:
        if self.empty():
            _fault("the queue is empty, and `get` would wait for ever")
        return self._take()

    def put_nowait(self, item: Any) -> None:
        self.put(item)

    def get_nowait(self) -> Any:
        if self.empty():
            raise Empty
        return self._take()


SimpleQueue = Queue


class LifoQueue(Queue):
    def _take(self) -> Any:
        return self._items.pop()


class PriorityQueue(Queue):
    def __init__(self) -> None:
        self._items = []

    def put(self, item: Any) -> None:
        heappush(self._items, item)

    def _take(self) -> Any:
        return heappop(self._items)
