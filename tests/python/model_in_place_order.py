class Own:
    def __iadd__(self, o): print("iadd"); return self
    def __add__(self, o): print("add"); return Own()
class OnlyAdd:
    def __add__(self, o): print("add"); return OnlyAdd()
class Declines:
    def __iadd__(self, o): print("iadd declines"); return NotImplemented
    def __add__(self, o): print("add declines"); return NotImplemented
class Right:
    def __radd__(self, o): print("radd"); return 7
class Forgets:
    def __isub__(self, o): pass
a = a0 = Own(); a += Right(); print(a is a0)
b = b0 = OnlyAdd(); b += Right(); print(b is b0)
c = Declines(); c += Right(); print(c)
n = 1; n += Right(); print(n)
f = Forgets(); f -= 1; print(f)
