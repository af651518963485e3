list=[int(i) for i in input().split()]
sum=0;max=-1
for id in list:
    sum+=id
    if id>max:max=id
str="ok"
print(sum,max,str)
