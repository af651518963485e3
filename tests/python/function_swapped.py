a,b=map(int,input().split())
print((min if a<b else max)(a,b))
