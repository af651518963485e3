class Never:
    def __eq__(self, o): print("eq"); return False
n = Never()
print(n in [n], [n] == [n], [n].count(n), (n, 1) == (n, 1), n == n)
print(n in [Never(), n], [Never(), n].index(n))
