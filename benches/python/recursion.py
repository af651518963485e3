def fib(n):
    return n if n < 2 else fib(n - 1) + fib(n - 2)


def queens(row, placed):
    if row == n:
        return 1
    ans = 0
    for c in range(n):
        if all(c != d and abs(c - d) != row - r for r, d in enumerate(placed)):
            ans += queens(row + 1, placed + [c])
    return ans


k, n = map(int, input().split())
print(fib(k), queens(0, []))
