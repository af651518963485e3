from collections import defaultdict
d=defaultdict(int)
ans=0
for _ in range(int(input())):
    s=str(sorted(input()))
    ans+=d[s]
    d[s]+=1
print(ans)
