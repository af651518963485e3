from collections import deque
H,W=map(int,input().split())
S=[list(input()) for _ in range(H)]
d=[[-1]*W for _ in range(H)]
d[0][0]=0
q=deque([[0,0]])
while q:
    y,x=q.popleft()
    for dy,dx in [(1,0),(0,1),(-1,0),(0,-1)]:
        ny,nx=y+dy,x+dx
        if not(0<=ny<H and 0<=nx<W) or S[ny][nx]=="#" or d[ny][nx]!=-1: continue
        d[ny][nx]=d[y][x]+1
        q.append([ny,nx])
for r in d: print(*r)
