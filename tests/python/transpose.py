h,w=map(int,input().split())
for r in zip(*[input().split() for _ in range(h)]):print(*r)
