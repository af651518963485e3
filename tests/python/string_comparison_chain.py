a,b=input().split()
print(min(a*int(b),b*int(a)),"<=>"[(a>b)+(a>=b)],int(b[::-1]),int(" 7 "),int("-0_1"),a.zfill(3)[-2:])
