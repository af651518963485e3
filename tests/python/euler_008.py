from math import prod
N = ("7316717653133062491922511967"
     "4426574742355349194934969835")
print(max(prod(int(d) for d in N[i:i+4]) for i in range(len(N)-3)))
