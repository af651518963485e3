class Loud:
    def __setattr__(self, name, value):
        print(name, value)
Loud().x = 1
