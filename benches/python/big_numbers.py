n = int(input())
factorial = 1
for i in range(1, n + 1):
    factorial *= i
a, b = 0, 1
for _ in range(5 * n):
    a, b = b, a + b
digits = sum(sum(map(int, str(7**i))) for i in range(n // 20))
print(factorial % (2**127 - 1), a % 10**30, digits, pow(3, 2**2203 - 2, 2**2203 - 1))
