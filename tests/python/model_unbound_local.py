x = 1
def before():
    print(x)
    x = 2
def maybe(flag):
    if flag: y = 1
    return y
def deleted():
    z = 1
    del z
    return z
def empty_loop():
    for i in []: pass
    return i
print(maybe(True))
for f in before, lambda: maybe(False), deleted, empty_loop:
    try: f()
    except UnboundLocalError as e: print(e)
