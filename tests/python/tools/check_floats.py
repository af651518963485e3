"""Compares the compiler's floats and formats with this Python's, on seeded operations.

Usage: check_floats.py COUNT [SEED]. Results, exceptions and messages must be the same. Where an
elementary function differs from the C library's, ours must be the correctly rounded one.
"""

import argparse
import math
import operator
import sys
from collections import Counter
from collections.abc import Callable
from typing import Any

from float_reference import FUNCTIONS, nearest
from float_runtime import WORD_LIMIT, Fault, Runtime
from float_samples import Samples, percent_spelling

Function = Callable[..., Any]

WORD_OPERATORS = ["add", "sub", "mul", "truediv", "eq", "ne", "lt", "le", "gt", "ge"]
UNARY: list[Function] = [operator.neg, operator.pos, abs, bool, int, round, repr]
DIVISIONS: list[Function] = [operator.mod, operator.floordiv, divmod]
METHODS = ["is_integer", "as_integer_ratio"]
EXACT_UNARY = "sqrt floor ceil trunc fabs modf frexp isnan isinf isfinite radians degrees".split()
EXACT_BINARY = ["fmod", "isclose"]
ROUNDINGS: list[Function] = [int, math.floor, math.ceil]


class Mismatch(Exception):
    pass


class Checker:
    def __init__(self, seed: int) -> None:
        self.runtime = Runtime()
        self.names = self.runtime.names
        self.samples = Samples(seed)
        self.calls: Counter[str] = Counter()
        self.misrounded: Counter[str] = Counter()

    def outcomes(self, theirs: Function, ours: Function, *arguments: Any) -> tuple[Any, Any]:
        soft = self.runtime.soft(arguments)
        return (outcome(theirs, arguments), self.runtime.hard(outcome(ours, soft)))

    def same(self, theirs: Function, ours: Function, *arguments: Any) -> None:
        expected, actual = self.outcomes(theirs, ours, *arguments)
        if repr(expected) != repr(actual):
            raise Mismatch(f"{ours.__name__}{arguments!r} gives {actual!r}, not {expected!r}")

    def rounded(self, name: str, theirs: Function, ours: Function, *arguments: Any) -> None:
        expected, actual = self.outcomes(theirs, ours, *arguments)
        self.calls[name] += 1
        if repr(expected) == repr(actual):
            return
        if isinstance(expected, float) and isinstance(actual, float):
            expected = nearest(name, *map(float, arguments))
        if repr(expected) != repr(actual):
            raise Mismatch(f"{name}{arguments!r} gives {actual!r}, not {expected!r}")
        self.misrounded[name] += 1

    def pair(self) -> list[Any]:
        x = self.samples.number()
        return self.samples.sample([x, self.samples.partner(x)], 2)

    def check_operator(self) -> None:
        function = getattr(operator, self.samples.choice(WORD_OPERATORS[:4] * 2 + WORD_OPERATORS))
        operands = self.pair()
        with self.runtime.bounded(fit_words(operands)):
            self.same(function, function, *operands)

    def check_remainder(self) -> None:
        function = self.samples.choice(DIVISIONS)
        self.same(function, function, *self.pair())

    def check_method(self) -> None:
        x = self.samples.number()
        function = self.samples.choice(UNARY)
        self.same(function, function, x)
        method = self.samples.choice(METHODS)
        self.same(getattr(float, method), getattr(self.names["float"], method), x)
        places = self.samples.choice(
            [self.samples.randint(-3, 17), self.samples.randint(-330, 330)]
        )
        self.same(round, round, x, places)
        if x.is_integer():
            self.same(int, self.names["float"].__hash__, x)

    def check_ints(self) -> None:
        a, b = self.samples.ratio()
        with self.runtime.bounded(fit_words([a, b])):
            self.same(operator.truediv, self.names["_true_divide"], a, b)
            self.same(float, self.names["float"], a)
        mode = self.samples.randrange(3)
        whole = ROUNDINGS[mode]
        self.same(lambda a, b, _: whole(a / b), self.names["_round_ratio"], a, b, mode)
        n = self.samples.square()
        self.same(lambda n, *_: whole(math.sqrt(n)), self.names["_round_root"], n, mode, False)

    def check_text(self) -> None:
        self.same(float, self.names["float"], self.samples.text())
        self.same(repr, repr, self.samples.number())

    def check_format(self) -> None:
        value = self.samples.value()
        spec = self.samples.spec()
        # The messages differ for a code that does not fit one of C's longs.
        if not (spec.endswith("c") and isinstance(value, int) and not fit_words([value])):
            self.same(format, self.names["format"], value, spec)
        places = self.samples.randrange(20)
        self.same(lambda x, n: format(x, f".{n}f"), self.names["_fixed"], value, places)

    def check_template(self) -> None:
        # Small, since a nested field makes a width of it.
        x = self.samples.randint(-99, 99) / 8
        arguments = self.samples.choice([([x, "s"], {"k": x, 1: 2}, 7), (x, "é", 12)])
        template = self.samples.template()
        ours = self.names["_format_template"]
        keywords = {"a": (1, 2.5), "w": 6}
        expected, actual = self.outcomes(format_template, ours, template, arguments, keywords)
        # Of two mistakes in one field, CPython may report the other first.
        if expected != actual and not (isinstance(expected, Raised) and isinstance(actual, Raised)):
            raise Mismatch(f"{template!r} of {arguments!r} gives {actual!r}, not {expected!r}")

    def check_percent(self) -> None:
        value = self.samples.value()
        field = self.samples.percent_field()
        self.same(percent_field, self.names["_percent_field"], value, *field)
        count = self.samples.randrange(3)
        several = tuple(self.samples.choice([-7, 12, 2.5, "x"]) for _ in range(count))
        values = self.samples.choice([several, several, several, 2.5, "x", {"k": 65}])
        key = self.samples.maybe(0.8 if isinstance(values, dict) else 0.05, "(k)", "(k)", "(j)")
        self.same(
            operator.mod, self.names["_percent"], self.samples.percent_template(count, key), values
        )

    def check_exact_math(self) -> None:
        module = self.runtime.math
        x, y = self.pair()
        with self.runtime.bounded(fit_words([x])):
            self.same(math.sqrt, module["sqrt"], abs(x))
        name = self.samples.choice(EXACT_UNARY)
        self.same(getattr(math, name), module[name], x)
        name = self.samples.choice(EXACT_BINARY)
        self.same(getattr(math, name), module[name], x, y)
        # A NaN has no sign here.
        if y == y:
            self.same(math.copysign, module["copysign"], x, y)
        self.same(math.ldexp, module["ldexp"], x, self.samples.randint(-1200, 1200))
        self.same(math.fsum, module["fsum"], [x, y, *self.pair()])

    def check_elementary(self) -> None:
        name = self.samples.choice(list(FUNCTIONS))
        arguments = self.pair()[: 2 if name in ("atan2", "hypot", "pow") else 1]
        # The logarithm of an int too large for a float takes several roundings.
        if abs(arguments[0]) < 2**1023 or not name.startswith("log"):
            self.rounded(name, getattr(math, name), self.runtime.math[name], *arguments)

    def check_quick_paths(self) -> None:
        """A program that is compiled to be small has only the precise way."""
        name = self.samples.choice(["exp", "log", "log2", "log10", "sin", "cos", "atan2"])
        x, y = (self.samples.uniform(-1, 1) * 2 ** self.samples.randint(-6, 9) for _ in range(2))
        arguments = (x, y) if name == "atan2" else (abs(x) if "log" in name else x,)
        function = self.runtime.math[name]
        self.runtime.is_small = True
        precise = self.runtime.hard(function(*self.runtime.soft(arguments)))
        self.runtime.is_small = False
        self.same(lambda *_: precise, function, *arguments)

    def check_derived_math(self) -> None:
        module = self.runtime.math
        huge = self.samples.integer() << self.samples.choice([0, 1000, 3000])
        base = self.samples.choice([2, 10, 1, 0.5, self.samples.number()])
        for name, arguments in ("log", [huge]), ("log2", [huge]), ("log", [huge, base]):
            expected, actual = self.outcomes(getattr(math, name), module[name], *arguments)
            # These round more than once, so the last place may show a step that C misrounds.
            self.calls["log of a huge int, or to a base"] += 1
            if repr(expected) != repr(actual):
                self.misrounded["log of a huge int, or to a base"] += 1
                if not math.isclose(expected, actual, rel_tol=5e-16):
                    raise Mismatch(f"{name}{arguments!r} gives {actual!r}, not {expected!r}")
        x, y = self.samples.number(), self.samples.number()
        self.rounded("hypot", distance(math.dist), distance(module["dist"]), x, y)

    def check_power(self) -> None:
        x = self.samples.number()
        y = self.samples.choice([2, 0.5, 1.5, 1 / 3, self.samples.randint(-70, 70), self.pair()[0]])
        self.rounded("pow", real_power, operator.pow, x, y)
        self.rounded("pow", real_power, lambda x, _: self.names["_half_power"](x), x, 0.5)
        base, exponent = self.samples.randint(-12, 12), -self.samples.randint(1, 400)
        self.rounded("pow", real_power, self.names["_negative_power"], base, exponent)

    def run(self, count: int) -> None:
        weights = {
            self.check_operator: 50,
            self.check_remainder: 5,
            self.check_method: 4,
            self.check_ints: 6,
            self.check_text: 6,
            self.check_format: 8,
            self.check_template: 2,
            self.check_percent: 3,
            self.check_exact_math: 4,
            self.check_elementary: 7,
            self.check_quick_paths: 2,
            self.check_derived_math: 1,
            self.check_power: 2,
        }
        for check in self.samples.choices(list(weights), list(weights.values()), k=count):
            check()


class Raised(str):
    """An exception, with its message."""


def outcome(function: Function, arguments: tuple[Any, ...]) -> Any:
    try:
        return function(*arguments)
    except (ArithmeticError, LookupError, TypeError, ValueError, Fault) as error:
        return Raised("Fault" if isinstance(error, Fault) else f"{type(error).__name__}: {error}")


def fit_words(numbers: list[Any]) -> bool:
    return all(isinstance(n, float) or abs(n) < WORD_LIMIT for n in numbers)


def real_power(x: float, y: float) -> Any:
    if -math.inf < x < 0 and math.isfinite(y) and y != int(y):
        raise Fault
    return x**y


def distance(dist: Function) -> Function:
    return lambda x, y: dist((x, 0), [0, y])


def format_template(template: str, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> str:
    return template.format(*arguments, **keywords)


def percent_field(value: Any, *field: Any) -> str:
    return str(("%" + percent_spelling(*field)) % (value,))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int)
    parser.add_argument("seed", type=int, nargs="?", default=0)
    options = parser.parse_args()
    checker = Checker(options.seed)
    try:
        checker.run(options.count)
    except Mismatch as mismatch:
        sys.exit(str(mismatch))
    print(f"{options.count} checks passed. CPython's result is not the correctly rounded one in:")
    for name, calls in sorted(checker.calls.items()):
        print(f"{checker.misrounded[name]:7} of {calls:7} calls of {name}")


if __name__ == "__main__":
    main()
