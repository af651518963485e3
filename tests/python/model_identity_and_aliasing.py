import copy
rows = [[0]] * 2
rows[0][0] = 1
shallow, deep = rows[:], copy.deepcopy(rows)
deep[0].append(2)
print(rows, deep, shallow is rows, shallow[0] is rows[1], deep[0] is deep[1], [] is [])
def rebinds(x): x = x + [1]
def mutates(x): x += [1]
a = []; rebinds(a); mutates(a); print(a)
d = {1: 2}; keys = d.keys(); d[3] = 4; print(keys, d.items())
