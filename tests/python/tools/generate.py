"""Makes a well-typed program that ends, from a seed."""

import random
import re
from dataclasses import dataclass, field, replace

from grammar import EXPRESSIONS, KEYS, LITERALS, PRELUDE, RISKS, STATEMENTS, TYPES

ARITY = {"list": 1, "set": 1, "optional": 1, "pair": 2, "dict": 2}
HOLE = re.compile(r"`([^`]*)`")
NAMES = "abcdefghijklmn"
REUSED = re.compile(rf"[{NAMES}]|item\d")
FUNCTIONS = 6
STRINGS = ["", "a", "ab", "abab", " a b ", "12", "-7", "Zz,y", "it's", 'q"\\', "\t\n", "A1"]

Bindings = dict[str, str]


class NoVariable(Exception):
    """A shape needs a variable of a type that none has."""


@dataclass(frozen=True)
class Scope:
    variables: dict[str, str] = field(default_factory=dict)
    # A function's name, and the types of its parameters and result.
    functions: tuple[tuple[str, list[str], str], ...] = ()
    result: str | None = None
    is_in_loop: bool = False

    def having(self, variables: dict[str, str]) -> "Scope":
        return replace(self, variables=self.variables | variables)


def lines_of(shapes: str) -> list[str]:
    return [line.strip() for line in shapes.strip().splitlines()]


def indented(lines: list[str]) -> list[str]:
    return ["    " + line for line in lines]


def match(pattern: str, kind: str) -> Bindings | None:
    """What the pattern's letters stand for, if the type fits it."""
    words, bindings = kind.split(), {}
    for wanted in pattern.split():
        length = 1
        if wanted.isupper():
            while sum(ARITY.get(word, 0) for word in words[:length]) >= length:
                length += 1
            bindings[wanted] = " ".join(words[:length])
        elif words[0] != wanted:
            return None
        words = words[length:]
    return bindings if bindings.get("K", "int") in KEYS else None


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def fill(self, shape: str, bindings: Bindings, scope: Scope, depth: int) -> str:
        choose = self.random.choice
        letters = {"T": choose(TYPES), "U": choose(TYPES), "K": choose(KEYS)} | bindings

        def fill_hole(hole: re.Match[str]) -> str:
            text = re.sub("[TUK]", lambda letter: letters[letter[0]], hole[1])
            kind, _, bound = text.partition(" | ")
            if kind.startswith("@"):
                return self.variable(kind[1:], scope)
            if not bound:
                return self.expression(kind, scope, depth)
            # A name that inner functions use must keep one type, so they see none that is reused.
            is_inner = "lambda" in shape or ("` for" in shape and shape[0] not in "[{")
            seen = {
                name: its
                for name, its in scope.variables.items()
                if not (is_inner and REUSED.fullmatch(name))
            }
            seen |= dict(name.split(": ") for name in bound.split(", "))
            # No call here, since it could lengthen the list that is being walked.
            return self.expression(kind, Scope(seen), depth)

        return HOLE.sub(fill_hole, shape)

    def fill_one(self, shapes: list[tuple[str, Bindings]], scope: Scope, depth: int) -> str:
        while True:
            try:
                return self.fill(*self.random.choice(shapes), scope, depth)
            except NoVariable:
                continue

    def variable(self, kind: str, scope: Scope) -> str:
        names = [name for name, its in scope.variables.items() if its == kind]
        if not names:
            raise NoVariable
        return self.random.choice(names)

    def integer(self) -> int:
        near = self.random.choice([0, 0, 0, 0, 100, 2**31, 2**61, 2**62, 2**63, 2**64, 10**30])
        return self.random.choice([near, -near]) + self.random.randint(-4, 9)

    def expression(self, kind: str, scope: Scope, depth: int) -> str:
        choose = self.random.choice
        if kind == "small":
            return choose([str(self.random.randint(-4, 6)), f"({self.leaf('int', scope)} % 9 - 3)"])
        if kind == "step":
            return choose(["1", "2", "3", "-1", "-2"])
        if kind == "shown":
            kind = choose([it for it in TYPES if "set" not in it])
        if depth <= 0 or self.random.random() < 0.15:
            return self.leaf(kind, scope)
        shapes = [
            (shape, bindings)
            for pattern, text in EXPRESSIONS.items()
            if (bindings := match(pattern, kind)) is not None
            for shape in lines_of(text)
        ]
        for name, parameters, result in scope.functions:
            if result == kind:
                shapes += 5 * [(f"{name}({', '.join(f'`{it}`' for it in parameters)})", {})]
        return self.fill_one(shapes, scope, depth - 1)

    def leaf(self, kind: str, scope: Scope) -> str:
        if kind in scope.variables.values() and self.random.random() < 0.75:
            return self.variable(kind, scope)
        if kind == "int":
            return f"({self.integer()})"
        if kind == "str":
            return repr(self.random.choice(STRINGS))
        shapes = [
            (shape, bindings)
            for pattern, options in LITERALS.items()
            if (bindings := match(pattern, kind)) is not None
            for shape in options
        ]
        return self.fill_one(shapes, scope, 0)

    def statement(self, shapes: str, scope: Scope) -> str:
        # Letters are taken from a variable's type, or few shapes would find their variables.
        kind = self.random.choice(list(scope.variables.values()))
        fitting = []
        for shape in lines_of(shapes):
            target = re.search("`@([^`]*)`", shape)
            if (bindings := match(target[1], kind) if target else {}) is not None:
                fitting.append((shape, bindings))
        return self.fill_one(fitting, scope, 2)

    def show(self, scope: Scope) -> str:
        shown = [
            f"sorted({name})" if kind.startswith("set") else name
            for name, kind in scope.variables.items()
        ]
        return f"print({', '.join(shown)})"

    def block(self, scope: Scope, depth: int, length: int) -> list[str]:
        """Its new names are forgotten at its end, so that later code gives them other types."""
        lines, outer = [], set(scope.variables)
        for _ in range(length):
            draw = self.random.random()
            if draw < 0.3:
                name = self.random.choice([it for it in NAMES if it not in outer])
                kind = self.random.choice(TYPES)
                lines.append(f"{name} = {self.expression(kind, scope, 3)}")
                scope = scope.having({name: kind})
            elif draw < 0.55 and depth > 0:
                lines += self.compound(scope, depth - 1)
            elif draw < 0.65 and (jumps := self.jumps(scope)):
                condition = self.expression("bool", scope, 1)
                lines.append(f"if {condition}: {self.random.choice(jumps)}")
            else:
                lines.append(self.statement(STATEMENTS, scope))
        return [*lines, self.show(scope)]

    def jumps(self, scope: Scope) -> list[str]:
        if not scope.is_in_loop:
            return []
        leave = [f"return {self.expression(scope.result, scope, 1)}"] if scope.result else []
        return ["break", "continue", *leave]

    def compound(self, scope: Scope, depth: int) -> list[str]:
        item, count, kind = f"item{depth}", f"count{depth}", self.random.choice(TYPES)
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

    def function(self, name: str, parameters: list[str], result: str, outer: Scope) -> list[str]:
        names = dict(zip("pqr", parameters, strict=False))
        scope = replace(outer.having(names), result=result)
        body = [f"global {', '.join(outer.variables)}"]
        if self.random.random() < 0.4:
            # A closure that changes what it has captured, and calls itself.
            step = [f"nonlocal {', '.join(names)}", body[0]]
            step += self.block(replace(scope, result=None), 0, 2)
            step += ["if turns: again(turns - 1)", self.show(scope)]
            body += ["def again(turns):", *indented(step), "again(2)"]
        body += [*self.block(scope, 2, 5), f"return {self.expression(result, scope, 2)}"]
        return [f"def {name}({', '.join(names)}):", *indented(body)]

    def program(self) -> str:
        choose = self.random.choice
        scope = Scope({f"shared{at}": choose(TYPES) for at in range(3)})
        lines = [f"{name} = {self.leaf(kind, Scope())}" for name, kind in scope.variables.items()]
        functions: list[tuple[str, list[str], str]] = []
        for at in range(FUNCTIONS):
            name, result = f"function{at}", choose(TYPES)
            parameters = [choose(TYPES) for _ in range(self.random.randint(1, 3))]
            # Only the first two are called by others, which bounds the time that a call takes.
            callees = tuple(functions[:2]) if at >= 2 else ()
            lines += self.function(name, parameters, result, replace(scope, functions=callees))
            functions.append((name, parameters, result))
        for name, parameters, result in 2 * functions:
            arguments = ", ".join(self.expression(it, scope, 1) for it in parameters)
            lines += [f"result = {name}({arguments})", self.show(scope.having({"result": result}))]
        lines += self.block(replace(scope, functions=tuple(functions[:2])), 2, 5)
        lines += [self.statement(RISKS, scope) for _ in range(2)]
        return PRELUDE + "\n".join(lines) + "\n"
