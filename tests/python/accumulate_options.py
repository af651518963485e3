import itertools as it,operator as op
a=[*map(int,input().split())]
print([0,*it.accumulate(a)],list(it.accumulate(a,max)),list(it.accumulate(a,op.xor,initial=0)))
