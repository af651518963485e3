for x in set(input().split()):print(x)
