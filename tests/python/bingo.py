A=[list(map(int,input().split())) for i in range(3)]
b={int(input()) for _ in range(int(input()))}
A=[[x in b for x in r] for r in A]
ok=any(map(all,A))|any(all(c) for c in zip(*A))
ok|=all(A[i][i] for i in range(3)) or all(A[i][~i] for i in range(3))
print("Yes" if ok else "No",ok)
