class Less:
    def __init__(self, n): self.n = n
    def __lt__(self, o): print(self.n, "lt", o.n); return self.n < o.n
    def __ge__(self, o): print(self.n, "ge", o.n); return self.n >= o.n
a, b = Less(1), Less(2)
print(a > b)
print(a <= b)
class Limit:
    def __gt__(self, o): print("gt", o); return True
    def __eq__(self, o): print("eq", o); return o == 3
print(5 < Limit(), 3 == Limit(), 3 != Limit(), "x" != Limit())
