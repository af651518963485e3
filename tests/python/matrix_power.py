def mul(A,B):return [[sum(a*b for a,b in zip(r,c)) for c in zip(*B)] for r in A]
n=int(input());R=[[1,0],[0,1]];M=[[1,1],[1,0]]
while n:
    if n%2==1:R=mul(R,M)
    M=mul(M,M);n//=2
print(R[0][1])
