def shout():
    global t
    t += "!"
    return "?"
def keep():
    global kept
    kept = t
    return "k"
t = kept = ""
seen = []
for i in range(16):
    t += str(i)
    if i % 7 == 0: seen.append(t)
    if i % 5 == 0: t += shout()
    if i % 6 == 0: t += keep()
    if i == 9: t += t
    t += t[-1]
print(seen, kept, t)
s = ""
while len(s) < 300000:
    s += "ab"
print(s.count("ba"))
