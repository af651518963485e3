s=int(input());l=[]
while s not in l:l+=[s];s=[s//2,3*s+1][s%2]
print(len(l)+1)
