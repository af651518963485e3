class Zeros(dict):
    def __missing__(self, key):
        return 0
print(Zeros()[1])
