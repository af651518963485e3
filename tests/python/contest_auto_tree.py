from collections import defaultdict
tree = lambda: defaultdict(tree)
def count(t): return sum(1 + count(c) for c in t.values())
def plain(t): return {k: plain(v) for k, v in t.items()}
t = tree()
for path in open(0, "r"):
    node = t
    for part in path.strip().split("\\"):
        node = node[part]
print(count(t), plain(t))
