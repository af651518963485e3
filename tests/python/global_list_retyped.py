def first():return a[0]
a=input().split()
a=[int(x) for x in a]
print(first()+1)
