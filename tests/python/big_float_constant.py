input();ans=1e18
for x in map(int,input().split()):ans=min(ans,x)
print(ans)
