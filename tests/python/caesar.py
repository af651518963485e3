n=int(input())
for c in input():print(chr((ord(c)-65+n)%26+65),end="")
print()
