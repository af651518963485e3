x=y=z=0
for t in [*open(0)][1:]:
 a,b,c=map(int,t.split());x,y,z=max(y,z)+a,max(x,z)+b,max(x,y)+c
print(max(x,y,z))
