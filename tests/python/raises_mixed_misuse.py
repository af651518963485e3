a=[0]*2
a[0]=input()
print(len(a[0]));print(len(a[1]))
