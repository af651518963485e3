a,b=map(int,input().split())
print((a<b)+(a>0),int(a<b),(a<b)*"x",-(a<b),True&(a>b),str(a==b).lower(),sum([True,True]))
