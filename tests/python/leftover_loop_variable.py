for i in range(int(input())):pass
for j in range(0):pass
print(i)
