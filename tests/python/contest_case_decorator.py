def cases(prefix="Case #{}:"):
    def deco(solve):
        def main():
            for t in range(1, int(input()) + 1):
                res = solve()
                if isinstance(res, (list, tuple)):
                    print(prefix.format(t), *res)
                elif isinstance(res, bool):
                    print(prefix.format(t), "YES" if res else "NO")
                else:
                    print(prefix.format(t), res)
        return main
    return deco

@cases()
def solve():
    n, s = map(int, input().split())
    if s > 9 * n: return "IMPOSSIBLE"
    if s == 0: return n == 1
    if n == 1: return s
    return [min(9, max(0, s - 9 * i)) for i in range(n)]

solve()
