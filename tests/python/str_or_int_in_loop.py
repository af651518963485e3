n,k=input().split()
for i in range(int(k)):
    a=sorted(str(n))
    n=int("".join(a[::-1]))-int("".join(a))
print(n)
