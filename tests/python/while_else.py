n=int(input())
while n>0:
    n-=2
    if n==0:break
else:print("odd")
print(n if n else"zero",n<0<5!=4)
