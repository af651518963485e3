class C:
    def __init__(self, full):
        if full: self.x = 1
for c in C(True), C(False), None:
    print(hasattr(c, "x"), getattr(c, "x", -1))
    try:
        print(c.x)
        del c.x
        print(c.x)
    except AttributeError as e:
        print(e)
