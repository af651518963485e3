a,b,c=sorted(map(int,input().split()))
print(["No","Yes"][a+b==c],("NO","YES")[a==b or b==c])
