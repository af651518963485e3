def note(text):
    print("made", text)
    def apply(cls):
        print("applied", text, "to", cls.__name__)
        return cls
    return apply
@note("outer")
@note("inner")
class Unused:
    print("body")
print("end")
