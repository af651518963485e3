class Echo:
    def __getattr__(self, name):
        return name
print(Echo().x)
