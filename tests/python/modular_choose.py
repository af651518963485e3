MOD=int(1e9)+7
n,k=map(int,input().split())
f=[1]
for i in range(1,n+1):f.append(f[-1]*i%MOD)
print(f[n]*pow(f[k],MOD-2,MOD)*pow(f[n-k],-1,MOD)%MOD)
