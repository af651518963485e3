import sys
END = "$"
def show(node, depth=0):
    for k in sorted(node):
        if k != END:
            print("--" * depth + k, node[k].get(END, ""))
            show(node[k], depth + 1)
root = {}
for _ in range(int(sys.stdin.readline())):
    cur = root
    for food in sys.stdin.readline().split()[1:]:
        cur = cur.setdefault(food, {})
    cur[END] = cur.get(END, 0) + 1
show(root)
