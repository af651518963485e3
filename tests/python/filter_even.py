_=input()
print(*filter(lambda x:x%2==0,map(int,input().split())))
