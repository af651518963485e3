a,b=map(int,input().split())
print(a in range(1,7),b not in(4,6,9,11),len(range(a,b+1)),list(range(b,a,-2)),[*range(3)][-1])
