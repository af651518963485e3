N=int(input());ans=0
def dfs(s):
    global ans
    if int(s)>N:return
    ans+=all(c in s for c in"753")
    for c in"753":dfs(s+c)
dfs("0")
print(ans)
