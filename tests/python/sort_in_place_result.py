a=list(map(int,input().split()))
b=a.sort()
print(a,b,a.reverse(),a)
