import sys
data = sys.stdin.buffer.read().split()
n, m = int(data[0]), int(data[1])
g = bytearray(b"#" * (m + 1) + b"#".join(data[2:]) + b"#" * (m + 2))
rooms = 0
while (s := g.find(b".")) >= 0:
    rooms += 1
    st = [s]
    g[s] = 35
    for u in st:
        for v in (u-1, u+1, u-m-1, u+m+1):
            if g[v] == ord("."):
                g[v] = 35
                st.append(v)
sys.stdout.write("%d\n" % rooms)
