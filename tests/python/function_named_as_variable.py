def f(n):return n+1
f=f(int(input()))
max=max(f,3)
print(f,max)
