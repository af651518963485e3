def solve(n):
    if n%2:
        return "IMPOSSIBLE"
    return n//2
print(solve(int(input())))
