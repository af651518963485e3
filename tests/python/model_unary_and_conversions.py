import math
class U:
    def __neg__(self): return "neg"
    def __pos__(self): return "pos"
    def __invert__(self): return "invert"
    def __abs__(self): return "abs"
    def __int__(self): return 4
    def __float__(self): return 4.5
    def __round__(self, digits=None): return ("round", digits)
    def __floor__(self): return 40
    def __ceil__(self): return 50
u = U()
print(-u, +u, ~u, abs(u), int(u), float(u), round(u), round(u, 2), math.floor(u), math.ceil(u))
