from itertools import combinations
input()
print(sum(a<b<c<a+b for a,b,c in combinations(sorted(map(int,input().split())),3)))
