#!/usr/bin/env python3
import sys
YES = "Yes"  # type: str
NO = "No"  # type: str
def solve(N: int, K: int, A: "List[int]"):
    print(YES if sum(A) == K else NO)
    return
def main():
    tokens = iter(sys.stdin.read().split())
    N = int(next(tokens))  # type: int
    K = int(next(tokens))
    A = [int(next(tokens)) for _ in range(N)]
    solve(N, K, A)
if __name__ == '__main__':
    main()
