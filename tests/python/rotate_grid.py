n=int(input())
a=[input() for _ in range(n)]
for _ in range(2):
    a=[list(x) for x in zip(*a[::-1])]
    print("\n".join("".join(r) for r in a))
