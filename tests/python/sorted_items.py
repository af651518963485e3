input();d={}
for w in input().split():
    if w not in d.keys():d[w]=1
    else:d[w]+=1
d=sorted(d.items(),key=lambda kv:kv[1],reverse=True)
print(d[0][0],d)
