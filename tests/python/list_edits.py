a=list(map(int,input().split()))
b=a.copy();c=a[:]
a.remove(max(a));a.insert(1,7);a.extend([2,2]);del a[0];b.pop(0);c[1:3]=c[1:3][::-1]
print(a,b,c,a<b,a.count(2),sum([a,b],[]))
