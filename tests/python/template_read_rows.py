def I(): return int(input())
def LI(): return list(map(int,input().split()))
def LIR(row,col):
    if row<=0:return [[] for _ in range(col)]
    read_all=[LI() for _ in range(row)]
    return map(list,zip(*read_all))
n=I();a,b=LIR(n,2)
print(a,b)
