a,b=map(int,input().split())
if a+b>=9:
    ans="error"
else:
    ans=a+b
print(ans)
