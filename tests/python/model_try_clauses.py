def f(n):
    try:
        print("try", end=" ")
        1 // n
        [0][n - 1]
    except ZeroDivisionError:
        print("except", end=" ")
    else:
        print("else", end=" ")
    finally:
        print("finally", end=" ")
    print("after")
for n in range(3):
    try: f(n)
    except IndexError: print("outer")
try:
    try: pass
    except KeyError: print("not here")
    else: raise KeyError(1)
except KeyError: print("else is not guarded")
