from collections import deque

h, w = map(int, input().split())
grid = ["".join("#" if (i * i + j * j * 3 + i * j) % 11 == 4 else "." for j in range(w)) for i in range(h)]
dist = [[-1] * w for _ in range(h)]
dist[0][0] = 0
q = deque([(0, 0)])
while q:
    y, x = q.popleft()
    for dy, dx in ((1, 0), (0, 1), (-1, 0), (0, -1)):
        ny, nx = y + dy, x + dx
        if 0 <= ny < h and 0 <= nx < w and grid[ny][nx] != "#" and dist[ny][nx] < 0:
            dist[ny][nx] = dist[y][x] + 1
            q.append((ny, nx))
print(max(map(max, dist)), sum(row.count(-1) for row in dist))
