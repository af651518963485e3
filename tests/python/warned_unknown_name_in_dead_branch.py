n=int(input())
if n>100:
    print(anss)
print(n)
