a,op,b=input().split()
print({"+":int(a)+int(b),"-":int(a)-int(b)}[op])
