"""Makes the classes of a `thing`, each with its own choice of methods."""

from expressions import Expressions, Scope, indented

PARENTS = {"Child": "Base", "Grandchild": "Child", "Sibling": "Base"}

BASE = """\
class Base:
    rank = 0
    def __init__(self, value):
        self.value = value
    def __repr__(self):
        return f"{type(self).__name__}({self.value}, {self.rank})"
    @classmethod
    def make(cls, value):
        return cls(value + cls.rank)
    @property
    def doubled(self):
        return 2 * self.score(self.value)"""

# A method's parameters after `self`, and the shape of its result.
METHODS = {
    "score": (["step"], "`int`"),
    "__neg__": ([], "self.make(`int`)"),
    "__add__": (["other"], "self.make(`int`)"),
    "__radd__": (["other"], "Child(`int`)"),
    "__sub__": (["other"], "Sibling(`int`)"),
    "__rsub__": (["other"], "self.make(`int`)"),
    "__lt__": (["other"], "`bool`"),
    "__gt__": (["other"], "`bool`"),
    "__le__": (["other"], "`bool`"),
    # Base may lack the rest, since CPython has something to fall back on.
    "__ge__": (["other"], "`bool`"),
    "__eq__": (["other"], "`bool`"),
    "__ne__": (["other"], "`bool`"),
    "__iadd__": (["other"], "self"),
    "__isub__": (["other"], "Base(`int`)"),
    "__bool__": ([], "`bool`"),
    "__len__": ([], "`int` % 3"),
}
NEEDED = list(METHODS)[: list(METHODS).index("__ge__")]
# Where one of these gives NotImplemented to another class, some other method always answers.
MAY_DECLINE = ["__add__", "__sub__", "__lt__", "__eq__", "__iadd__", "__isub__"]


def method(maker: Expressions, owner: str, name: str) -> list[str]:
    parameters, result = METHODS[name]
    variables = {"self.value": "int", "self.rank": "int"}
    if name == "score":
        variables["step"] = "int"
    elif parameters and name != "__radd__":
        variables["other.value"] = "int"
    # A method that used things or closures could call itself for ever.
    scope = Scope(variables, barred=frozenset(["thing", "closure"]))
    body = [f'print("{owner}.{name}", end=" ")']
    if name in MAY_DECLINE and maker.random.random() < 0.5:
        body.append("if type(self) is not type(other) and `bool`: return NotImplemented")
    if owner in PARENTS and name in NEEDED and maker.random.random() < 0.5:
        body.append(f"if `bool`: return super().{name}({', '.join(parameters)})")
    if name == "__iadd__":
        body.append("self.value += `int`")
    body.append(f"return {result}")
    head = f"def {name}({', '.join(['self', *parameters])}):"
    return [head, *indented([maker.fill(line, {}, scope, 1) for line in body])]


def classes(maker: Expressions) -> list[str]:
    lines = []
    for rank, owner in enumerate(["Base", *PARENTS]):
        if owner in PARENTS:
            lines += [f"class {owner}({PARENTS[owner]}):", f"    rank = {rank}"]
            if maker.random.random() < 0.5:
                lines += ["    def __init__(self, value):", "        super().__init__(value + 1)"]
        else:
            lines += BASE.split("\n")
        for name in METHODS:
            if (owner == "Base" and name in NEEDED) or maker.random.random() < 0.3:
                lines += indented(method(maker, owner, name))
    return lines
