n = int(input())
a = sorted(map(int, input().split()))
print(min(y - x for x, y in zip(a, a[1:])), a[n // 2])
print(*a)
