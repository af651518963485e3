from operator import itemgetter
n=int(input())
l=sorted([tuple(map(int,input().split())) for _ in range(n)],key=itemgetter(1))
t=-float("inf");c=0
for a,b in l:
    if t<=a:t=b;c+=1
print(c,l)
