def inner():
    yield 1
    return "result"
def outer():
    got = yield from inner()
    yield len(got)
    yield from range(2)
print(list(outer()))
g = inner(); next(g)
for _ in range(2):
    try: next(g)
    except StopIteration as e: print(e.value, e.args)
