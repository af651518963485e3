def g(name):
    print("start", name)
    for i in range(2):
        yield i
        print("resume", name)
    print("end", name)
a, b = g("a"), g("b")
print("made")
print(next(a), next(b), next(a))
print(list(a), list(a), next(a, "spent"), iter(b) is b)
for x in b: break
print(list(b))
def never():
    return
    yield
print(list(never()))
