n=int(input())
x,y=zip(*[map(int,input().split()) for _ in range(n)])
print(max(0,min(y)-max(x)+1),x)
