from functools import cmp_to_key

def parse(s):
    stack = [[]]
    num = None
    for c in s:
        if c.isdigit():
            num = (num or 0) * 10 + int(c)
            continue
        if num is not None:
            stack[-1].append(num)
            num = None
        if c == '[':
            stack.append([])
        elif c == ']':
            top = stack.pop()
            stack[-1].append(top)
    return stack[0][0]

def cmp(l, r):
    if type(l) == int and type(r) == int:
        return (l > r) - (l < r)
    if isinstance(l, int): l = [l]
    if isinstance(r, int): r = [r]
    for a, b in zip(l, r):
        if (c := cmp(a, b)): return c
    return len(l) - len(r)

ps = [parse(l) for l in open("day13.in").read().split()]
print(sum(i for i, (a, b) in enumerate(zip(ps[::2], ps[1::2]), 1) if cmp(a, b) < 0))
ps += [[[3]], [[10]]]
ps.sort(key=cmp_to_key(cmp))
print((ps.index([[3]]) + 1) * (ps.index([[10]]) + 1))
print(*ps, sep="\n")
