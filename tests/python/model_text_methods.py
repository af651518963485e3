class R:
    def __repr__(self): return "R!"
class S(R):
    def __str__(self): return "S!"
class F(S):
    def __format__(self, spec): return "F:" + spec
for x in R(), S(), F():
    print(x, [x], (x,), {1: x}, str(x), repr(x), f"{x} {x!r} {x!s:>4}", "%s %r" % (x, x), "{}".format(x))
print(f"{F():anything {1 + 1}}", format(F(), "^"))
