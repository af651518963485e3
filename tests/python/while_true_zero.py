while 1:
    a,b=sorted([int(x) for x in input().split()])
    if (a,b)==(0,0):break
    print('%d %d'%(a,b))
