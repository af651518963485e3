a = b = [1]; a += [2]; a *= 2; print(a, b); a = a + [3]; print(a, b)
s = t = "x"; s += "y"; print(s, t)
p = q = (1,); p += (2,); print(p, q)
u = v = {1}; u |= {2}; u -= {1}; print(sorted(v))
d = e = {1: 1}; d |= {2: 2}; print(e)
pair = ([], 0)
try:
    pair[0] += [5]
except TypeError as error:
    print(error)
print(pair)
