import math

class Shape:
    def __init__(self, name):
        self.name = name
    def area(self):
        raise NotImplementedError("Subclass must implement area")
    def describe(self):
        print("I am a", self.name, "with area", round(self.area(), 3))

class Rectangle(Shape):
    def __init__(self, w, h):
        Shape.__init__(self, "rectangle")
        self.w = w
        self.h = h
    def area(self):
        return self.w * self.h

class Square(Rectangle):
    def __init__(self, side):
        super().__init__(side, side)
        self.name = "square"

class Circle(Shape):
    def __init__(self, r):
        super().__init__("circle")
        self.r = r
    def area(self):
        return math.pi * self.r ** 2

for s in [Rectangle(3, 4.5), Square(int(input())), Circle(2), Shape("blob")]:
    try:
        s.describe()
    except NotImplementedError as e:
        print(e)
    print(isinstance(s, Rectangle), type(s) is Rectangle, issubclass(type(s), Shape))
