n=int(input())
s=[0]+[input() for _ in range(n)]
print(s[1]+s[n])
