class Plain(Exception): pass
class Quiet(Plain):
    def __init__(self, code, text): self.code = code
class Loud(Plain):
    def __init__(self, code):
        super().__init__(f"code {code}")
        self.code = code
class Custom(KeyError):
    def __str__(self): return "custom"
for e in Plain("p"), Quiet(1, "q"), Loud(2), Custom("c"):
    try: raise e
    except Plain as caught: print(caught, repr(caught), caught.args, caught is e)
    except LookupError as caught: print(caught, repr(caught))
