REQ = "born height eyes pin".split()

def height(v):
    try:
        n, unit = int(v[:-2]), v[-2:]
    except ValueError:
        return False
    return {"cm": 140 <= n <= 200, "in": 55 <= n <= 79}.get(unit, False)

RULES = {
    "born": lambda v: v.isdigit() and 1930 <= int(v) <= 2005,
    "height": height,
    "eyes": lambda v: v in {"grey", "blue", "brown"},
    "pin": lambda v: len(v) == 7 and v[0] == "#" and all(c in "0123456789abcdef" for c in v[1:]),
}

f = open("input", "rt", encoding="utf-8")
docs = [dict(p.split(":") for p in blob.split()) for blob in f.read().split("\n\n")]
f.close()
full = [d for d in docs if set(REQ) <= d.keys()]
print(len(full))
print(sum(all(RULES[k](v) for k, v in d.items() if k in RULES) for d in full))
