from itertools import permutations as P
s,k=input().split()
k=int(k)-1
print("".join(sorted(set(P(s)))[k]))
