class M:
    def __init__(self, name): self.name = name; print("make", name)
    def __enter__(self): print("enter", self.name); return self.name, 1
    def __exit__(self, kind, value, trace): print("exit", self.name, kind, value, trace)
with M("a") as (x, n), M(x + "b"):
    print("body", x, n)
def f():
    for i in range(3):
        with M(str(i)):
            if i == 0: continue
            return print("value") or i
print(f())
while True:
    with M("loop"): break
