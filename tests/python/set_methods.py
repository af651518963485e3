a=set(map(int,input().split()));b=set(map(int,input().split()))
a.discard(9);a.update([7]);a.remove(1)
print(len(a.union(b)),sorted(a.intersection(b)),sorted(a.difference(b)),a.issubset(b),a.isdisjoint(b),(a&b).pop(),max(a-b))
