print(list(set(input().split()))[0])
