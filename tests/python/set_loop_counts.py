input();a=list(map(int,input().split()));ans=0
for x in set(a):ans+=a.count(x)//2
print(ans)
