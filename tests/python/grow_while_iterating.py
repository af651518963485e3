q=list(range(1,10));k=int(input())
for x in q:
    if len(q)>k:break
    q+=[x*10+d for d in range(10) if abs(d-x%10)<2]
print(q[k-1])
