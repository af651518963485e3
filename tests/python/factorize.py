def fac(n):
    arr=[]
    for i in range(2,n):
        if n%i==0:
            cnt=0
            while n%i==0:
                cnt+=1;n//=i
            arr.append([i,cnt])
    if arr==[]:arr.append([n,1])
    return arr
print(fac(int(input())),fac(7))
