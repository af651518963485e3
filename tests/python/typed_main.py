from __future__ import annotations
from typing import List, Optional
def total(xs: List[int], start: int = 0) -> int:
    """合計を返す."""
    res: int = start
    for x in xs:
        res += x
    return res
def main() -> None:
    n: int = int(input())
    a: list[int] = [int(e) for e in input().split()]
    ans: int
    ans = total(a, start=n)
    print(ans)
if __name__ == "__main__":
    main()
