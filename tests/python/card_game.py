_,*a=map(int,open(0).read().split())
a.sort(reverse=1)
print(sum(a[::2])-sum(a[1::2]))
