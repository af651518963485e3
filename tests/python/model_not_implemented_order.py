class A:
    def __add__(self, o): print("A.add"); return NotImplemented
    def __radd__(self, o): print("A.radd"); return NotImplemented
class B:
    def __add__(self, o): print("B.add"); return 1
    def __radd__(self, o): print("B.radd"); return 2
print(A() + B())
print(B() + A())
try:
    A() + A()
except TypeError as e:
    print(e)
try:
    1 + A()
except TypeError as e:
    print(e)
