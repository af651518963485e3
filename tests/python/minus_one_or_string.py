input();ans=-1
for s in input().split():
    if s<"c":ans=s
print(ans)
