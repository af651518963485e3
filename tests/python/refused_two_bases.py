class A:
    x = 1
class B:
    y = 2
class C(A, B):
    pass
print(C().x + C().y)
