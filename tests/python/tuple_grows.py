def dfs(t):
    if len(t)==n:print(*t);return
    for i in range(t[-1] if t else 0,2):dfs(t+(i,))
n=int(input());dfs(())
