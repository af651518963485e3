import string

class PasswordError(ValueError):
    """Base class"""
class TooShort(PasswordError):
    def __init__(self, length, minimum=8):
        self.length = length
        self.minimum = minimum
    def __str__(self):
        return "%(have)d of %(need)d characters" % {"have": self.length, "need": self.minimum}
class Missing(PasswordError):
    pass

def check(pw):
    if len(pw) < 8:
        raise TooShort(len(pw))
    for what, test in [("digit", str.isdigit), ("capital", str.isupper), ("symbol", lambda c: c in string.punctuation)]:
        if not any(map(test, pw)):
            raise Missing("needs a " + what)
    return True

ok = False
while ok == False:
    try:
        ok = check(input("New password: "))
    except TooShort as e:
        print("Too short:", e)
    except PasswordError as e:
        print("Weak:", e)
print("Saved")
