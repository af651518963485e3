rows = int(input("Enter number of rows: "))
for i in range(1, rows+1):
    for j in range(rows-i): print(end=" ")
    for j in range(2*i-1):
        print("*", end="")
    print("\r")
from math import factorial
for i in range(rows):
    for j in range(i+1):
        print(factorial(i)/(factorial(j)*factorial(i-j)), end=" ")
    print()
for i in range(1, rows + 1):
    print(*(f"{i*j:3d}" for j in range(1, 6)), sep="\t")
