a,b=map(int,input().split())
print(a//b,a%b,a//-b,a%-b,divmod(a,b),a>>1,a&255,a|b,a^b,~a,a**3,-b**2)
