n = int(input())
img = [input() for _ in range(n)]
def quad(r, c, k):
    cells = {img[i][j] for i in range(r, r+k) for j in range(c, c+k)}
    if len(cells) == 1: return int(img[r][c])
    k //= 2
    return [quad(r+a, c+b, k) for a in (0, k) for b in (0, k)]
def text(t): return str(t) if type(t) is not list else "(" + "".join(map(text, t)) + ")"
def flat(t):
    try:
        for x in t: yield from flat(x)
    except TypeError:
        yield t
t = quad(0, 0, n)
print(t, text(t), list(flat(t)), sep="\n")
