class BIT:
    __slots__=["n","t"]
    def __init__(self,n:int)->None:self.n=n;self.t=[0]*(n+1)
    def add(self,i,x=1):
        while i<=self.n:self.t[i]+=x;i+=i&-i
    def sum(self,i):
        s=0
        while i:s+=self.t[i];i-=i&-i
        return s
b=BIT(int(input()));r=0
for i,x in enumerate(map(int,input().split())):r+=i-b.sum(x);b.add(x)
print(r)
