a,b=map(int,input().split())
q=[[a,b]];q.append((b,a))
for x,y in q:print(x-y)
