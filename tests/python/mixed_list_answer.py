n=int(input());ans=[]
for x in map(int,input().split()):
    if x%2:ans.append(x)
    else:ans.append("even")
print(*ans)
for a in ans:print(a)
