a, b, n = 1, 1, 2
while len(str(b)) < 100: a, b, n = b, a + b, n + 1
print(n, len({a**b for a in range(2, 16) for b in range(2, 16)}))
