class R:
    def __radd__(self, o): return f"{o}+R"
    def __rsub__(self, o): return f"{o}-R"
    def __rmul__(self, o): return f"{o}*R"
    def __rtruediv__(self, o): return f"{o}/R"
    def __rfloordiv__(self, o): return f"{o}//R"
    def __rmod__(self, o): return f"{o}%R"
    def __rpow__(self, o): return f"{o}**R"
    def __rlshift__(self, o): return f"{o}<<R"
    def __rrshift__(self, o): return f"{o}>>R"
    def __rand__(self, o): return f"{o}&R"
    def __ror__(self, o): return f"{o}|R"
    def __rxor__(self, o): return f"{o}^R"
    def __rdivmod__(self, o): return f"divmod({o},R)"
r = R()
print(1 + r, 2 - r, 3 * r, 4 / r, 5 // r, 6 % r, 7 ** r, 8 << r, 9 >> r, 1 & r, 2 | r, 3 ^ r)
print(divmod(4, r), "s" + r, [1] * r, (1,) + r, 1.5 - r, sum([r]))
