from itertools import product, count
G = {(r,c): ch for r,row in enumerate(open("11.txt")) for c,ch in enumerate(row.strip())}
D = [d for d in product((-1,0,1), repeat=2) if any(d)]
def step(g):
    n = {}
    for (r,c),v in g.items():
        k = [g.get((r+a,c+b)) for a,b in D].count('#')
        n[r,c] = '#' if v=='L' and k==0 else 'L' if v=='#' and k>=4 else v
    return n
for t in count():
    H = step(G)
    if H == G: break
    G = H
print(t, list(G.values()).count('#'))
R, C = max(G)
print('\n'.join(''.join(G[r,c] for c in range(C+1)) for r in range(R+1)))
