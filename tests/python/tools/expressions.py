"""Fills the holes of shapes with well-typed expressions."""

import random
import re
from dataclasses import dataclass, field, replace

from grammar import EXPRESSIONS, FLOATS, KEYS, LITERALS, STRINGS, TYPES

ARITY = {"list": 1, "set": 1, "optional": 1, "pair": 2, "dict": 2}
HOLE = re.compile(r"`([^`]*)`")
NAMES = "abcdefghijklmn"
REUSED = re.compile(rf"[{NAMES}]|item\d")

Bindings = dict[str, str]
# The shape of a call, and the type that it gives.
Call = tuple[str, str]


class Unfit(Exception):
    """A shape needs a variable of a type that none has, or a type that is ruled out."""


@dataclass(frozen=True)
class Scope:
    variables: dict[str, str] = field(default_factory=dict)
    calls: tuple[Call, ...] = ()
    result: str | None = None
    yielded: str | None = None
    is_in_loop: bool = False
    # No expression here has a type with one of these words.
    barred: frozenset[str] = frozenset()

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


def mentions(kind: str, words: frozenset[str]) -> bool:
    return not words.isdisjoint(kind.split())


class Expressions:
    def __init__(self, source: random.Random, without: frozenset[str]) -> None:
        self.random = source
        self.without = without
        self.types = [it for it in TYPES if not mentions(it, without)]

    def fill(self, shape: str, bindings: Bindings, scope: Scope, depth: int) -> str:
        choose = self.random.choice
        letters = {"T": choose(self.types), "U": choose(self.types), "K": choose(KEYS)} | bindings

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
            # A closure that used closures could be stored where it would call itself.
            barred = scope.barred | {"closure"} if "lambda z" in shape else scope.barred
            # No call here, since it could lengthen the list that is being walked.
            return self.expression(kind, Scope(seen, barred=barred), depth)

        return HOLE.sub(fill_hole, shape)

    def fill_one(self, shapes: list[tuple[str, Bindings]], scope: Scope, depth: int) -> str:
        while True:
            try:
                return self.fill(*self.random.choice(shapes), scope, depth)
            except Unfit:
                continue

    def variable(self, kind: str, scope: Scope) -> str:
        names = [name for name, its in scope.variables.items() if its == kind]
        if not names:
            raise Unfit
        return self.random.choice(names)

    def integer(self) -> int:
        near = self.random.choice([0, 0, 0, 0, 100, 2**31, 2**61, 2**62, 2**63, 2**64, 10**30])
        return self.random.choice([near, -near]) + self.random.randint(-4, 9)

    def real(self) -> float:
        scaled = self.random.uniform(-1, 1) * 10.0 ** self.random.randint(-8, 20)
        return self.random.choice([self.random.choice(FLOATS), scaled, round(scaled % 100, 2)])

    def expression(self, kind: str, scope: Scope, depth: int) -> str:
        choose = self.random.choice
        if kind == "small":
            return choose([str(self.random.randint(-4, 6)), f"({self.leaf('int', scope)} % 9 - 3)"])
        if kind == "step":
            return choose(["1", "2", "3", "-1", "-2"])
        if kind == "shown":
            kind = choose([it for it in self.types if "set" not in it])
        if mentions(kind, self.without | scope.barred):
            raise Unfit
        if depth <= 0 or self.random.random() < 0.15:
            return self.leaf(kind, scope)
        shapes = [
            (shape, bindings)
            for pattern, text in EXPRESSIONS.items()
            if (bindings := match(pattern, kind)) is not None
            for shape in lines_of(text)
        ]
        shapes += 5 * [(call, {}) for call, result in scope.calls if result == kind]
        return self.fill_one(shapes, scope, depth - 1)

    def leaf(self, kind: str, scope: Scope) -> str:
        if kind in scope.variables.values() and self.random.random() < 0.75:
            return self.variable(kind, scope)
        if kind == "int":
            return f"({self.integer()})"
        if kind == "float":
            return f"({self.real()})"
        if kind == "str":
            return repr(self.random.choice(STRINGS))
        shapes = [
            (shape, bindings)
            for pattern, options in LITERALS.items()
            if (bindings := match(pattern, kind)) is not None
            for shape in options
        ]
        return self.fill_one(shapes, scope, 0)
