n=int(input());ans=0
if n>2:ans=n%2==1
print(int(ans),ans+0)
