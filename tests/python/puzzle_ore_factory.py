from math import ceil
from collections import namedtuple, defaultdict

Chem = namedtuple('Chem', 'qty name')

def chem(s):
    q, n = s.split()
    return Chem(int(q), n)

recipes = {}
with open('./inputs/14.txt') as f:
    for line in f:
        src, dst = line.strip().split(' => ')
        dst = chem(dst)
        recipes[dst.name] = dst.qty, [chem(s) for s in src.split(', ')]

def ore(fuel):
    need = defaultdict(int, FUEL=fuel)
    while True:
        try:
            name = next(n for n, q in need.items() if q > 0 and n != 'ORE')
        except StopIteration:
            return need['ORE']
        made, parts = recipes[name]
        times = ceil(need[name] / made)
        need[name] -= times * made
        for q, n in parts:
            need[n] += q * times

print(ore(1))
lo, hi = 1, int(1e12)
while hi - lo > 1:
    mid = (lo + hi) // 2
    lo, hi = (mid, hi) if ore(mid) <= 1e12 else (lo, mid)
print(lo)
