for e in ValueError(), ValueError("a"), ValueError("a", 2), ValueError(3), KeyError("k"), KeyError(), KeyError(1, 2), Exception([1, "x"]):
    print(f"[{e}]", repr(e), e.args)
try: raise TypeError
except TypeError as e: print(e.args)
try: assert 1 > 2, ("why", 1)
except AssertionError as e: print(e.args)
assert True, print("not evaluated")
