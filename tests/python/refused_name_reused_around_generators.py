n=input();n=int(n)
a=[int(x) for x in input().split()]
print(sum(a[i] for i in range(n)))
a=input()
print("".join(a[i] for i in range(n)))
