class Key:
    def __init__(self, n, tag): self.n, self.tag = n, tag
    def __hash__(self): return self.n % 2
    def __eq__(self, o): return self.n == o.n
d = {Key(1, "first"): "a", Key(3, "other"): "b", Key(1, "second"): "c"}
print([(k.tag, v) for k, v in d.items()], Key(5, "") in d, hash(Key(3, "")))
class Plain: pass
p = Plain()
print(len({p, p, Plain()}))
print({1: "int", 1.0: "float", True: "bool"}, {(0.0, 2): 1}[0, 2.0])
