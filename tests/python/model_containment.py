class Has:
    def __contains__(self, x): print("contains"); return x
    def __iter__(self): print("never"); return iter([])
class Walks:
    def __iter__(self):
        for i in range(3):
            print("yield", i)
            yield i
class Indexed:
    def __getitem__(self, i): print("item", i); return [5, 6][i]
print(2 in Has(), 0 in Has(), 2 not in Has())
print(1 in Walks(), 9 not in Walks())
print(5 in Indexed(), 7 in Indexed())
it = iter([1, 2, 3]); print(2 in it, list(it))
