import json

def total(x, skip=None):
    if isinstance(x, dict):
        return 0 if skip in x.values() else total(list(x.values()), skip)
    if isinstance(x, list):
        return sum(total(y, skip) for y in x)
    return x if isinstance(x, int) else 0

doc = json.loads(open("input.txt").read())
print(total(doc), total(doc, "void"))
