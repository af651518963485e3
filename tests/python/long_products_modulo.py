m, a, b, c = map(int, input().split())
for m in m, -m, 1, 7:
    for x in a, -a, 0:
        print(x * b * c % m, (x * b - c) * (c * c + 1) * 2 % m, (x + b * b * c - x * x * x * x * x * x) % m, 2 * x * b * c % 998244353)
