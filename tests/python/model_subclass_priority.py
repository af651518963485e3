class Base:
    def __add__(self, o): return "Base.add"
    def __radd__(self, o): return "Base.radd"
    def __lt__(self, o): return "Base.lt"
    def __gt__(self, o): return "Base.gt"
    def __eq__(self, o): return type(self).__name__ + " asked"
class Overrides(Base):
    def __radd__(self, o): return "Overrides.radd"
    def __gt__(self, o): return "Overrides.gt"
class Inherits(Base):
    pass
for right in Base(), Overrides(), Inherits():
    print(Base() + right, Base() < right, Base() == right, right + Base(), sep=" | ")
