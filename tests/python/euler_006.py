def solution(n: int = 100) -> int:
    """
    >>> solution(10)
    2640
    """
    if n <= 0:
        raise ValueError("n must be positive")
    return sum(range(n + 1)) ** 2 - sum(i**2 for i in range(n + 1))
if __name__ == "__main__":
    print(f"{solution() = }")
