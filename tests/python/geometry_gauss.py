def solve(A):
    n = len(A)
    for c in range(n):
        p = max(range(c, n), key=lambda r: abs(A[r][c]))
        if abs(A[p][c]) < 1e-12:
            raise ArithmeticError("singular")
        A[c], A[p] = A[p], A[c]
        A[c] = [v / A[c][c] for v in A[c]]
        for r in range(n):
            if r != c:
                A[r] = [v - A[r][c] * w for v, w in zip(A[r], A[c])]
    return [row[-1] for row in A]

while n := int(input()):
    try:
        print(*solve([list(map(int, input().split())) for _ in range(n)]))
    except ArithmeticError as e:
        print(e)
