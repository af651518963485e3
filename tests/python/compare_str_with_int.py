s=input()
print("Yes" if s==1 else "No",s!=0,[s]==s,s in[1,2])
