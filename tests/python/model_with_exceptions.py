class Guard:
    def __init__(self, swallow, fail=False): self.swallow, self.fail = swallow, fail
    def __enter__(self):
        if self.fail: raise OSError("enter")
    def __exit__(self, kind, value, trace):
        print("exit", kind and kind.__name__, value, trace is None)
        return self.swallow
with Guard(True), Guard(False):
    raise KeyError("k")
with Guard(True) as nothing, Guard(False, fail=True):
    print("never")
try:
    with Guard(False): 1 // 0
except ZeroDivisionError:
    print("passed on", nothing)
