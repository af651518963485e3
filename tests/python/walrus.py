a=[]
while (x:=int(input()))!=0:a.append(x)
print(*reversed(a+[0]),sep='\n')
