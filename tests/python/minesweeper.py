H,W=map(int,input().split())
S=[input() for _ in range(H)]
for i in range(H):
    l=""
    for j in range(W):
        l+="#" if S[i][j]=="#" else str(sum(t[max(0,j-1):j+2].count("#") for t in S[max(0,i-1):i+2]))
    print(l)
