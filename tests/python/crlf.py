s=input();n=int(input())
print(s.strip()*n)
