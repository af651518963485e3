a,b=map(int,input().split())
print("Yes" if a/b>=2 else "No", "Yes" if a<=b/2 else "No", a/b==a//b)
