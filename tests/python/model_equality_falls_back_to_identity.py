class Plain: pass
class Shy:
    def __init__(self, name): self.name = name
    def __eq__(self, o):
        print("asked", self.name)
        return NotImplemented
p = Plain()
print(p == p, p == Plain(), p != Plain(), p == 1, p != None)
a, b = Shy("a"), Shy("b")
print(a == b)
print(a == a)
print(a != b)
print(1 == a)
