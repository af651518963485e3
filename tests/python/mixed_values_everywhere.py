a=input().split()
for i in range(0,4,2):a[i]=int(a[i])
d={}
for x in a+a:d[x]=d.get(x,0)+1
print(a,d,a[0]*a[1],a[1]*2,a[0]*a[2],a[0]+a[2],a[1]+a[3],-a[0],a[0]<a[2],a[1]<"y",3 in a,a[0] in range(5),a[1] in range(5),"x" in a[1])
print(f"{a[0]:03}{a[1]:>2}","%d %s"%(a[0],a[1]),a[a[0]],sum(a[::2]),max(a[::2]),"-".join(a[1::2]),[*range(a[0])],ord(a[1]),a[0]**2,a[2]//3)
