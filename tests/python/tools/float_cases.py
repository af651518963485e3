"""Prints a program that exercises floats and formats, or the input for it.

Usage: float_cases.py program|input SEED [COUNT]. The compiled program must print what CPython
prints, given the input of COUNT lines that has the same seed.
"""

import argparse
import math
from collections.abc import Iterator

from float_reference import FUNCTIONS, nearest
from float_samples import Samples, percent_spelling

OPERATORS = "+ - * / // % == != < <= > >=".split()
UNARY = "sqrt floor ceil trunc fabs modf frexp isnan isinf isfinite radians degrees".split()
OTHERS = """
-x; +x; abs(x); bool(x); int(x); round(x); round(x, k); divmod(x, y); x.is_integer()
x.as_integer_ratio(); float(a); a / b; float(text); min(x, a); max(x, y); sum([x, y, k])
len({x, y, a}); int(a / b); math.floor(a / b); math.ceil(a / b); int(math.sqrt(n))
math.ceil(math.sqrt(n)); math.fmod(x, y); math.ldexp(x, k); math.fsum([x, y, 0.1, k])
math.isclose(x, y); float("inf") + a; a < float("inf"); format(x, spec); format(k, spec)
format(text, spec); percent % x; percent % (k,); template.format(k, "é", 1.5, a=(1, 2), w=6)
f"{x:.{abs(k)}f}"; f"{x:.3f}"; f"{k:.2f}"
"""
PROGRAM = """\
import math
import sys

for line in sys.stdin:
    fields = line.rstrip("\\n").split("|")
    x, y, u, v = map(float, fields[:4])
    a, b, n, k = map(int, fields[4:8])
    name, text, spec, percent, template = fields[8:]
"""
ATTEMPT = """\
    try:
        print({label!r}, {expression})
    except (ArithmeticError, LookupError, TypeError, ValueError) as error:
        print({label!r}, type(error).__name__, error)
"""
BINARY = ("atan2", "hypot", "pow")


def expressions(samples: Samples) -> Iterator[str]:
    for operator in OPERATORS:
        yield from (f"x {operator} y", f"x {operator} a", f"a {operator} x")
    yield from (f"math.{name}(x)" for name in UNARY)
    yield from OTHERS.strip().replace("\n", "; ").split("; ")
    for name in FUNCTIONS:
        yield f'name == "{name}" and math.{name}({"u, v" if name in BINARY else "u"})'
    yield 'name == "pow" and (u >= 0 or v.is_integer()) and u ** v'
    for _ in range(8):
        x = samples.number()
        literal = repr(x) if math.isfinite(x) else f'float("{x}")'
        yield f"({literal}) {samples.choice(OPERATORS)} x"
        yield f'f"{{x:{valid_spec(samples)}}}"'
        flags, width, precision, _ = samples.percent_field()
        yield f'"%{percent_spelling(flags, width, precision, samples.choice("sdeEfgG"))}" % x'


def valid_spec(samples: Samples) -> str:
    while True:
        spec = samples.spec()
        try:
            format(1.5, spec)
            return spec
        except ValueError:
            pass


def valid_template(samples: Samples) -> str:
    while True:
        template = samples.template()
        try:
            template.format(1, "é", 1.5, a=(1, 2), w=6)
            return template
        except (LookupError, TypeError, ValueError):
            pass


def elementary_call(samples: Samples) -> tuple[str, float, float]:
    """One that the C library rounds correctly, so that CPython can be the judge of it."""
    while True:
        name = samples.choice(list(FUNCTIONS))
        u, v = samples.number(), samples.choice([samples.number(), samples.randint(-40, 40) / 2])
        arguments = (u, v) if name in BINARY else (u,)
        try:
            result = getattr(math, name)(*arguments)
        except (OverflowError, ValueError):
            return (name, u, v)
        try:
            if not math.isfinite(result) or result == nearest(name, *arguments):
                return (name, u, v)
        except ArithmeticError:
            pass


def program(samples: Samples) -> str:
    attempts = [ATTEMPT.format(label=text, expression=text) for text in expressions(samples)]
    return PROGRAM + "".join(attempts)


def input_line(samples: Samples) -> str:
    x = samples.number()
    y = samples.partner(x)
    a, b = samples.ratio()
    if isinstance(y, int):
        a, y = int(y), samples.number()
    name, u, v = elementary_call(samples)
    fields = [x, y, u, v, a, b, samples.square(), samples.randint(-20, 20), name, samples.text()]
    fields += [samples.spec(), samples.percent_template(1, ""), valid_template(samples)]
    return "|".join(map(str, fields))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=["program", "input"])
    parser.add_argument("seed", type=int)
    parser.add_argument("count", type=int, nargs="?", default=200)
    options = parser.parse_args()
    samples = Samples(options.seed)
    if options.part == "program":
        print(program(samples), end="")
    else:
        for _ in range(options.count):
            print(input_line(samples))


if __name__ == "__main__":
    main()
