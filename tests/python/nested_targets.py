a=[0]*3
a[0],a[1]=[int(_) for _ in input().split()]
(x,y),z=a[:2],a[2]
[p,q]=x,y
print(p,q,z,a[-1:],(1,)+(2,)*2)
