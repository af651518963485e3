n=int(input())
l=[input().split() for _ in range(n)]
for r in l:r[1]=int(r[1])
l.sort(key=lambda r:r[1])
print(l[0][0])
