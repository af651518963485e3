from collections import defaultdict as dd
d=dd(lambda:dd(int));e={}
for _ in range(int(input())):
    a,b=input().split();d[a][b]+=1;e.setdefault(b,[]).append(a)
print([(k,dict(v)) for k,v in d.items()],e)
