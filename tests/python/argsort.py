n=int(input());a=list(map(int,input().split()))
print(*sorted(range(1,n+1),key=lambda i:a[i-1]),a.index(max(a))+1,max(range(n),key=a.__getitem__))
