n=int(input());s="a"
for i in range(n):s+="b"
if n>5:s=-1
t=s
if n<5:
    s=str(s);s+="c"
print(s,t)
