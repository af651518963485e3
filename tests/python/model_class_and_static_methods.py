class A:
    made = 0
    @classmethod
    def make(cls):
        cls.made += 1
        return cls()
    @staticmethod
    def twice(x): return 2 * x
    @classmethod
    def name(cls): return cls.__name__
class B(A):
    @classmethod
    def name(cls): return "sub " + super().name()
print(A.make().name(), B.make().name(), B().make().twice(2), A.twice("a"), A.made, B.made)
print([x.name() for x in (A(), B())], [k.name() for k in (A, B)])
