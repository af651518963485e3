a = [1]
a.append(a)
d = {}
d["me"] = d
print(a, d, a[1][1][0])
