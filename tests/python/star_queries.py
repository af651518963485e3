a=[0,0]
for _ in range(int(input())):
    t,*q=map(int,input().split())
    if t==1:
        k,x=q
        a[k-1]=x
    else:print(a[q[0]-1])
print(*a)
