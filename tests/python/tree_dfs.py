import sys
sys.setrecursionlimit(10**6)
def main():
    n=int(input())
    g=[[] for i in range(n+1)]
    for i in range(n-1):
        a,b=map(int,input().split())
        g[a]+=[b]
        g[b]+=a,
    ans=[];cnt=0
    def dfs(v,p=-1):
        nonlocal cnt
        cnt+=1
        ans.append(v)
        for u in sorted(g[v]):
            if u!=p:
                dfs(u,v)
                ans.append(v)
    dfs(1)
    print(*ans);print(cnt)
main()
