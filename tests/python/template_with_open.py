with open(0) as f:
    N,*A=map(int,f.read().split())
print(N,A)
