_A__outside = "mangled global"
class A:
    __count = 1
    def __init__(self): self.__v = "A's"; self.__both__ = 0
    def __hidden(self): return "A.hidden"
    def show(self): return self.__v, self.__hidden(), A.__count, __outside
class B(A):
    def __init__(self): super().__init__(); self.__v = "B's"
    def __hidden(self): return "B.hidden"
    def mine(self): return self.__v, self.__hidden()
b = B()
print(b.show(), b.mine(), b._A__v, b._B__v, b.__both__)
b.__v = "outside"
print(b.__v, b.mine())
