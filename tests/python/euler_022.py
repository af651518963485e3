names = sorted(n.strip('"') for n in input().split(','))
print(sum((i + 1) * sum(ord(c) - ord('A') + 1 for c in n) for (i, n) in enumerate(names)))
