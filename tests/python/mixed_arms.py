a,b=map(int,input().split())
print(a*b if max(a,b)<10 else "error")
print("Yes") if a<b else print("No")
