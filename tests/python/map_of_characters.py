a,b,c,d=input()
print("Yes" if a==b==c or b==c==d else "No",int(a+b)+int(c+d))
