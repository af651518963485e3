h,w=map(int,input().split())
s=[list(input()) for _ in range(h)]
for i in range(h):
    for j in range(w):
        if s[i][j]==".":s[i][j]=sum(r[max(j-1,0):j+2].count("#") for r in s[max(i-1,0):i+2])
for r in s:print("".join(map(str,r)))
