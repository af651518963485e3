class Squares:
    def __len__(self): return 3
    def __getitem__(self, i):
        if i >= 4: raise IndexError(i)
        return i * i
print([x for x in Squares()], list(reversed(Squares())), max(Squares()), *Squares())
class Back:
    def __reversed__(self): return iter("cba")
print(list(reversed(Back())))
