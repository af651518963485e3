a,b=map(int,input().split())
print(int(a/2)+1,int((a+1)/2),int(b*(a-1)/2))
