from bisect import bisect_left, bisect_right, insort
from typing import Generic, Iterable, TypeVar, Optional
T = TypeVar("T")

class Multiset(Generic[T]):
    def __init__(self, a: Iterable[T] = ()) -> None:
        self.a = sorted(a)
    def __contains__(self, x: T) -> bool:
        i = bisect_left(self.a, x)
        return self.a[i:i + 1] == [x]
    def __reversed__(self): return reversed(self.a)
    def __getitem__(self, i): return self.a[i]
    def __delitem__(self, i): del self.a[i]
    def __str__(self) -> str: return "{" + str(self.a)[1:-1] + "}"
    def add(self, x: T) -> None: insort(self.a, x)
    def pop_le(self, x: T) -> Optional[T]:
        if i := bisect_right(self.a, x):
            x = self[i - 1]
            del self[i - 1]
            return x

input()
s: Multiset[int] = Multiset(map(int, input().split()))
for t in map(int, input().split()):
    print(-1 if (p := s.pop_le(t)) is None else p)
s.add(6)
print(s, 6 in s, s[1:], [*reversed(s)])
