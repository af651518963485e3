a,b,c=map(int,input().split())
print(int(a*b/2))
print(int((a+b)*c/2))
