class Log:
    def __getitem__(self, k): print("get", k); return 1
    def __setitem__(self, k, v): print("set", k, v)
    def __delitem__(self, k): print("del", k)
g = Log()
g[-1]; g[1, 2]; g["a",]; g[1:2]; g[::3]
g[0] += 5
g[1], g[2] = "ab"
del g[3], g[4:]
for g[7] in range(2): pass
