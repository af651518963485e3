from itertools import product,chain,zip_longest,islice,pairwise
a=[list(map(int,input().split())) for _ in range(int(input()))]
print([sum(p) for p in product(*a)],list(chain.from_iterable(a)),list(chain(*a)),list(pairwise(a[0])))
print(*("".join(p) for p in zip_longest("abc","de",fillvalue="")))
