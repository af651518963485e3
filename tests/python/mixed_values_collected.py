a=[0]*50
for i in range(int(input())):
    a[i%50]=i*10**20 if i%3 else str(i)*9
print(a[:4])
