def make():
    class A: pass
    return A()
print(bool(make()), bool(make()))
