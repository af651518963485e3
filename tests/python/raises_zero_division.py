def f(a,b):return a%b
print(f(*map(int,input().split())))
