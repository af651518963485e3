import collections
d=collections.deque(map(int,input().split()))
d.rotate(1);d.extendleft([7]);d.pop()
print(*d,list(d)[::-1],d,2 in d)
