n=int(input())
print(" ".join(map(str,[n,"is",n+1])))
for x in(n,"a"):print(x)
