class Seg:
    def __init__(s,a,op,e):
        s.n=len(a);s.op=op;s.e=e;s.d=[e]*s.n+a
        for i in reversed(range(1,s.n)):s.d[i]=op(s.d[2*i],s.d[2*i+1])
    def prod(s,l,r):
        x=s.e;l+=s.n;r+=s.n
        while l<r:
            if l&1:x=s.op(x,s.d[l]);l+=1
            if r&1:r-=1;x=s.op(x,s.d[r])
            l>>=1;r>>=1
        return x
input();a=list(map(int,input().split()))
print(Seg(a,min,1<<30).prod(0,3),Seg(a,lambda x,y:x^y,0).prod(1,4))
