class Two:
    def __index__(self): return 2
t = Two()
print("abc"[t], [1, 2, 3][:t], list(range(t)), bin(t), int(t), "ab" * t)
