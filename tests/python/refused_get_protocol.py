class Ten:
    def __get__(self, instance, owner):
        return 10
class C:
    x = Ten()
print(C().x)
