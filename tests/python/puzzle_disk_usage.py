import sys

class Dir:
    def __init__(self, name, parent=None):
        self.name = name
        self.parent = parent
        self.children = {}
        self.files = []

    @property
    def size(self):
        return sum(s for s, _ in self.files) + sum(c.size for c in self.children.values())

    def walk(self):
        yield self
        for c in self.children.values():
            yield from c.walk()

fname = sys.argv[1] if len(sys.argv) > 1 else "input.txt"
root = cwd = Dir("/")
with open(fname) as fh:
    for line in fh:
        match line.split():
            case [">", "go", "/"]: cwd = root
            case [">", "go", ".."]: cwd = cwd.parent
            case [">", "go", name]: cwd = cwd.children.setdefault(name, Dir(name, cwd))
            case [">", "list"] | ["folder", _] | []: pass
            case [size, name]: cwd.files.append((int(size), name))
            case other: raise ValueError(f"what is {other}?")
print(sum(d.size for d in root.walk() if d.size <= 5000))
best = min((d for d in root.walk() if d.size > 4000), key=lambda d: d.size)
print(best.name, best.size)
