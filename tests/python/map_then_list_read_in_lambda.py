a=map(int,input().split())
a=list(a)
print(sorted(range(2),key=lambda i:a[i]),any(a[i]==1 for i in range(2)))
