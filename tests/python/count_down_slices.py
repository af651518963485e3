n=int(input());a=list(range(n))
del a[1:3];a[::2]=a[::-2];a[len(a):]=[9]
print(a,a[-100:100],a[5:1],a[n::-1])
