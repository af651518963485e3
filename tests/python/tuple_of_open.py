(n,),*t=[[*map(int,s.split())]for s in open(0)]
print(n,*map(sum,t))
