from math import sqrt

n = int(input())
points = [tuple(map(float, input().split())) for _ in range(n)]
total = longest = 0.0
for i, (x, y) in enumerate(points):
    for u, v in points[:i]:
        distance = sqrt((x - u) * (x - u) + (y - v) * (y - v))
        total += distance
        longest = max(longest, distance)
print(f"{total / (n * (n - 1) / 2):.9f}", longest)
