def read(): return later
try: read()
except NameError as e: print(e)
later = 1
print(read())
del later
try: read()
except NameError as e: print(e)
def outer():
    def inner(): return v
    try: inner()
    except NameError as e: print(type(e).__name__, e)
    v = 2
    return inner()
print(outer())
