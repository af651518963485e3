import collections as cl
c=cl.Counter(input())
k,v=zip(*c.most_common())
print(k[0],list(c.values()).count(2),sorted(c.values())[-1],c,"".join(c.elements()))
