m=map(int,input().split())
print(sum(m),sum(m),list(m))
