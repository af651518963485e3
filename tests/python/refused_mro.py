class A: pass
print(hasattr(A, "mro"))
