n=int(input());a=input().split()
flag=0
for i in range(n-1):
    if a[i]==a[i+1]:flag=True
if flag==True:print("Yes")
if not(flag):print("No")
