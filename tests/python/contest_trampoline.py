from types import GeneratorType
import sys

def trampoline(f):
    def run(*args):
        stack = [f(*args)]
        while stack:
            try:
                child = next(stack[-1])
            except StopIteration:
                stack.pop()
            else:
                stack.append(f(*child))
    return run

@trampoline
def dfs(u, p):
    for v in g[u]:
        if v != p:
            yield v, u
            size[u] += size[v]

n = int(sys.stdin.readline())
g = [[] for _ in range(n + 1)]
for v, p in enumerate(map(int, sys.stdin.readline().split()), 2):
    g[p].append(v); g[v].append(p)
size = [1] * (n + 1)
dfs(1, 0)
print(*[s - 1 for s in size[1:]])
