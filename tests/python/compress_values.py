input()
a=list(map(int,input().split()))
d={v:i for i,v in enumerate(sorted(set(a)),1)}
print(*[d[x] for x in a]);print(d)
