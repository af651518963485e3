n=int(input());i=1
while i<=n**0.5:i+=1
print(i)
