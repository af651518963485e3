n=int(input());s=input()
print(n is 1,n is not 0)
