"""Makes blocks of statements that end."""

import random
import re
from dataclasses import replace

from expressions import NAMES, Expressions, Scope, indented, lines_of, match, mentions
from grammar import CAUGHT, CLOSURES, RISKS, STATEMENTS

# How to print a value whose own text would show an address, or a set's order.
SHOWN = {
    "set int": "sorted({})",
    "set str": "sorted({})",
    "closure": "{}(1)",
    "list closure": "[each(1) for each in {}]",
    "dict str closure": "[each(1) for each in {}.values()]",
}


class Statements(Expressions):
    def __init__(self, source: random.Random, without: frozenset[str]) -> None:
        super().__init__(source, without)
        self.stored = self.types + [it for it in CLOSURES if not mentions(it, without)]

    def statement(self, shapes: str, scope: Scope) -> str:
        # Letters are taken from a variable's type, or few shapes would find their variables.
        kind = self.random.choice(list(scope.variables.values()))
        fitting = []
        for shape in lines_of(shapes):
            if "OwnError" in shape and "try" in self.without:
                continue
            target = re.search("`@([^`]*)`", shape)
            if (bindings := match(target[1], kind) if target else {}) is not None:
                fitting.append((shape, bindings))
        return self.fill_one(fitting, scope, 2)

    def show(self, scope: Scope) -> str:
        shown = [SHOWN.get(kind, "{}").format(name) for name, kind in scope.variables.items()]
        return f"print({', '.join(shown)})"

    def block(self, scope: Scope, depth: int, length: int) -> list[str]:
        """Its new names are forgotten at its end, so that later code gives them other types."""
        lines, outer = [], set(scope.variables)
        for _ in range(length):
            draw = self.random.random()
            if draw < 0.3:
                name = self.random.choice([it for it in NAMES if it not in outer])
                kind = self.random.choice(self.stored)
                lines.append(f"{name} = {self.expression(kind, scope, 3)}")
                scope = scope.having({name: kind})
            elif draw < 0.37 and depth > 0 and "try" not in self.without:
                lines += self.guarded(scope, depth - 1)
            elif draw < 0.55 and depth > 0:
                lines += self.compound(scope, depth - 1)
            elif draw < 0.65 and (jumps := self.jumps(scope)):
                condition = self.expression("bool", scope, 1)
                lines.append(f"if {condition}: {self.random.choice(jumps)}")
            elif draw < 0.85 and scope.yielded:
                shape = self.random.choice(["yield `T`", "yield `T`", "yield from `list T`[:2]"])
                lines.append(self.fill(shape, {"T": scope.yielded}, scope, 2))
            else:
                lines.append(self.statement(STATEMENTS, scope))
        return [*lines, self.show(scope)]

    def jumps(self, scope: Scope) -> list[str]:
        leave = [f"return {self.expression(scope.result, scope, 1)}"] if scope.result else []
        return ["break", "continue", *leave] if scope.is_in_loop else leave

    def compound(self, scope: Scope, depth: int) -> list[str]:
        item, count, kind = f"item{depth}", f"count{depth}", self.random.choice(self.stored)
        head, names = self.random.choice(
            [
                ("if `bool`:", {}),
                ("if `T`:", {}),
                (f"for {item} in `list T`[:4]:", {item: kind}),
                (f"for {item} in range(`small`, `small`, `step`):", {item: "int"}),
                (f"for {count}, {item} in enumerate(`str`[:3]):", {item: "str", count: "int"}),
                (f"{count} = 0\nwhile {count} < 3 and `bool`:\n    {count} += 1", {}),
            ]
        )
        inner = replace(scope.having(names), is_in_loop=scope.is_in_loop or head[:2] != "if")
        lines = self.fill(head, {"T": kind}, scope, 2).split("\n")
        lines += indented(self.block(inner, depth, 3))
        if self.random.random() < 0.4:
            lines += ["else:", *indented(self.block(scope, depth, 1))]
        return lines

    def risky(self, scope: Scope, depth: int) -> list[str]:
        risks = [self.statement(RISKS, scope) for _ in range(2)]
        return [risks[0], *self.block(scope, depth, 2), risks[1]]

    def guarded(self, scope: Scope, depth: int) -> list[str]:
        """A `try` from which no exception escapes."""
        # A generator that is dropped would run its clean-up when CPython frees it.
        unbroken = replace(scope, yielded=None)
        match self.random.choice(["plain", "plain", "finally", "with", "again"]):
            case "finally":
                body = ["try:", *indented(self.risky(unbroken, depth))]
                body += ["finally:", *indented(self.block(unbroken, 0, 1))]
            case "with":
                body = [self.fill("with Guard(`bool`):", {}, scope, 1)]
                body += indented(self.risky(unbroken, depth))
            case "again":
                body = ["try:", *indented(self.risky(scope, depth))]
                body += ["except LookupError:", *indented([*self.block(scope, 0, 1), "raise"])]
            case _:
                body = self.risky(scope, depth)
        lines = ["try:", *indented(body)]
        for caught in [*self.random.sample(CAUGHT, self.random.randint(0, 2)), "Exception"]:
            handler = [f"print({caught!r}, repr(error))", *self.block(scope, 0, 1)]
            lines += [f"except {caught} as error:", *indented(handler)]
        if self.random.random() < 0.4:
            lines += ["else:", *indented(self.block(scope, 0, 1))]
        return lines
