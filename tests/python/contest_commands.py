import sys
from collections import deque
q = deque()
def safe(f):
    def g(*a):
        try: return f(*a)
        except IndexError: return -1
    return g
ops = {
    'push': q.append,
    'pop': safe(q.popleft),
    'size': lambda: len(q),
    'empty': lambda: int(not q),
    'front': safe(lambda: q[0]),
    'back': safe(lambda: q[-1]),
}
res = []
for _ in range(int(sys.stdin.readline())):
    c, *a = sys.stdin.readline().split()
    r = ops[c](*a)
    if r != None: res.append(r)
print('\n'.join(map(str, res)))
