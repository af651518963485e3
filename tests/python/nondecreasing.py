from itertools import combinations_with_replacement as C,product
n,m=map(int,input().split())
print(list(C(range(m),n)))
for p in product([0,1],"ab"):print(p)
