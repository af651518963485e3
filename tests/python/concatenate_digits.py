a=int(input().replace(" ",""))
print("Yes" if int(a**.5)**2==a else "No")
