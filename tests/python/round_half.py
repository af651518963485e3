x,k=map(int,input().split())
for i in range(k):x=round(x+1,~i)
print(x)
