print(len({frozenset(input().split()) for _ in range(int(input()))}))
