total = 0
for i in range(int(input())):
    row = [i, i + 1, i + 2]
    total += row[i % 3]
print(total)
