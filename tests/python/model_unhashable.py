class OnlyEq:
    def __eq__(self, o): return True
for make in (lambda: {OnlyEq()}), (lambda: {[1]: 2}), (lambda: hash((1, {}))):
    try:
        make()
    except TypeError as e:
        print(e)
