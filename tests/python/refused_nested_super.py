class A:
    def __init__(self): print("A init"); self.hook()
    def hook(self): print("A hook")
    def who(self): return ["A"]
class B(A):
    def who(self): return ["B"] + super().who()
class Gap(B): pass
class C(Gap):
    def __init__(self): print("C init"); super().__init__(); print("C done")
    def hook(self): print("C hook"); super().hook()
    def who(self): return ["C"] + super().who() + super(B, self).who() + A.who(self)
class Root:
    def __init__(self): super().__init__()
print(C().who(), Gap().who(), isinstance(Root(), object))
