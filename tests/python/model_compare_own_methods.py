class A:
    def __lt__(self, o): print("lt"); return True
    def __le__(self, o): print("le"); return True
    def __gt__(self, o): print("gt"); return False
    def __ge__(self, o): print("ge"); return False
    def __eq__(self, o): print("eq"); return True
    def __ne__(self, o): print("ne"); return True
a, b = A(), A()
print(a < b, a <= b, a > b, a >= b, a == b, a != b)
print(a == a, a != a)
