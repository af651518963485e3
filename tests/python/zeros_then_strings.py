n=int(input())
s=[0]*n
for i in range(n):s[i]=input()
print(s[0]+s[-1],len(s[0]),s[1][0])
