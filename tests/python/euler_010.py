L = 2000
s = [True] * L
s[0] = s[1] = False
for i, p in enumerate(s):
    if p:
        s[i*i::i] = [False] * len(range(i*i, L, i))
print(sum(i for i in range(L) if s[i]))
