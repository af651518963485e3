class Echo:
    x = 1
    def __getattribute__(self, name):
        return 2
print(Echo().x)
