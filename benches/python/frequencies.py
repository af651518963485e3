n = int(input())
count = {}
pairs = 0
for x in map(int, input().split()):
    seen = count.get(x, 0)
    pairs += seen
    count[x] = seen + 1
print(len(count), pairs, max(count, key=count.get))
