x=y=0
seen={(0,0)}
D=dict(zip("RLUD",[(1,0),(-1,0),(0,1),(0,-1)]))
for c in input():
    x+=D[c][0];y+=D[c][1]
    if (x,y) in seen:print("Yes");break
    seen.add((x,y))
else:print("No")
