import copy
n=int(input())
a=[[0]*n]*n
b=copy.deepcopy([[0]*n for _ in range(n)])
c=copy.copy(b)
a[0][0]=b[1][1]=1
print(a,b,c)
