n=int(input());s=[""]*n;t=[None for _ in range(n)]
for i in range(n):s[i]=t[i]=input()
print(s,t[0][1]+t[1],"\n".join(t))
