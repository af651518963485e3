def read(t=int):return list(map(t,input().split()))
print(read(),read(str))
