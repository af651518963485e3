class C:
    def greet(self): return "class"
    def __len__(self): return 1
    def call(self): return self.greet()
a, b = C(), C()
a.greet = lambda: "instance"
a.__len__ = lambda: 2
print(a.greet(), a.call(), b.greet(), C.greet(a), len(a), a.__len__())
