size = int(input())
inside = 0
for row in range(size):
    for column in range(size):
        a, b = 2.5 * column / size - 2, 2.5 * row / size - 1.25
        x = y = 0.0
        for _ in range(100):
            x, y = x * x - y * y + a, 2 * x * y + b
            if x * x + y * y > 4:
                break
        else:
            inside += 1
print(inside * (2.5 / size) ** 2)
