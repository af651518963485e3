s = bytearray([1]) * 50
for i in range(2, 8):
    for j in range(i * i, 50, i): s[j] = 0
print(sum(s) - 2)
