class Meta(type):
    def __call__(cls):
        return 1
class C(metaclass=Meta):
    pass
print(C())
