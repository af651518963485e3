def f(n):
    for i in range(2,n):
        if n%i==0:return [i,n//i]
    return False
r=f(int(input()))
if r:print(*r)
else:print("prime")
