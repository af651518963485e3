print("before")
class Unused:
    print("in the body")
    x, y = 1, 2
    for i in range(3):
        x += i
    if x > y:
        def which(self): return "big"
    else:
        def which(self): return "small"
    print(x, y, i)
    class Inner:
        print("inner body")
print("after", Unused().which(), Unused.i)
class NeverNamed:
    print("runs too")
