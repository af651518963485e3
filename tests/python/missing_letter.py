import string
s=set(string.ascii_lowercase)-set(input())
print(min(s) if s else None)
