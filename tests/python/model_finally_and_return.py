def overrides():
    try: return 1
    finally: return 2
def keeps():
    x = 1
    try: return x
    finally: x = 2
def mutates():
    x = [1]
    try: return x
    finally: x.append(2)
def swallows():
    try: raise KeyError
    finally: return 3
def cancels():
    for i in range(2):
        try: return i
        finally: break
    return 9
def from_handler():
    for c in "ab":
        try: int(c)
        except ValueError: return c
        finally: print("leaving")
print(overrides(), keeps(), mutates(), swallows(), cancels(), from_handler())
