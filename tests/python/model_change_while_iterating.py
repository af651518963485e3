xs = [1, 2, 3, 4]
for x in xs: xs.remove(x)
print(xs)
for x in xs:
    xs = [9, 9, 9]
    print(x)
n = 2
for i in range(n):
    n += 1; i += 10
print(n, i)
d = {1: 1}
try:
    for k in d: d[k + 1] = 0
except RuntimeError as e:
    print(e, d)
ys = [1]; it = iter(ys); print(list(it)); ys.append(2); print(list(it))
