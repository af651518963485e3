"""Runs the compiler's floats and formats under CPython, with stand-ins for the intrinsics."""

import ast
import builtins
import inspect
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NoReturn

RUNTIME = Path(__file__).resolve().parents[3] / "crates" / "python" / "runtime"
WORD_LIMIT = 2**62
KINDS: dict[str, type] = {kind.__name__: kind for kind in (int, str, bytes, list, tuple, dict)}
ROUTINES: dict[str, Callable[..., int]] = {
    "bit_length": int.bit_length,
    "gcd": math.gcd,
    "isqrt": math.isqrt,
    "lcm": math.lcm,
    "pow": int.__pow__,
}


class Fault(Exception):
    """The run-time support gave up on something that CPython does."""


class Compiler(ast.NodeTransformer):
    """Does to a file what the compiler would, and passes each sum or product to `_computed`."""

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST | None:
        return None if node.level else node

    def visit_Constant(self, node: ast.Constant) -> ast.AST:
        return call("_literal", node) if isinstance(node.value, float) else node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        match node:
            case ast.Call(ast.Name("float"), [ast.Constant(str(text))]):
                return call("_literal", ast.Constant(float(text)))
        return self.generic_visit(node)

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        return call("_computed", self.generic_visit(node))

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.AST:
        value = ast.BinOp(
            ast.parse(ast.unparse(node.target), mode="eval").body, node.op, node.value
        )
        return ast.Assign([node.target], self.visit(value))

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        self.generic_visit(node)
        for parameter in reversed(node.args.args):
            match parameter.annotation:
                case ast.Name("float"):
                    node.body[:0] = ast.parse(f"{parameter.arg} = _real({parameter.arg})").body
                    parameter.annotation = None
        return node


def call(function: str, argument: Any) -> ast.Call:
    return ast.Call(ast.Name(function, ast.Load()), [argument], [])


def raise_from(template: str, *values: object) -> NoReturn:
    name, _, message = template.partition(": ")
    if name == "KeyError":
        raise KeyError(*values)
    raise getattr(builtins, name)(message.format(*values))


def fault(template: str, *values: object) -> NoReturn:
    raise Fault(template.format(*values))


def natural_divmod(a: int, b: int) -> tuple[int, int]:
    assert type(a) is int and type(b) is int and a >= 0 and b > 0, (a, b)
    return divmod(a, b)


def item_at(items: Any, index: int) -> Any:
    assert index >= 0, index
    return ord(items[index]) if isinstance(items, str) else items[index]


def table(size: int) -> Callable[[Callable[[Any], None]], Any]:
    def filled(fill: Callable[[Any], None]) -> list[None]:
        items = [None] * size
        fill(items)
        return items

    return filled


def digits(n: int, base: int, count: int = 0) -> str:
    assert n >= 0, n
    return format(n, {2: "b", 8: "o", 10: "d", 16: "x"}[base]).zfill(count)


class Runtime:
    """`names` holds the built-ins, and `math` the module."""

    def __init__(self) -> None:
        self.is_bounded = False
        self.is_small = False
        self.names: dict[str, Any] = self.intrinsics() | self.neighbours()
        files = sorted([*RUNTIME.glob("floats/*.py"), *RUNTIME.glob("formats/*.py")])
        self.load(files, self.names)
        self.math = dict(self.names)
        self.load([RUNTIME / "modules" / "math.py"], self.math)

    def load(self, files: list[Path], names: dict[str, Any]) -> None:
        """The class `float` comes before the constants that are instances of it."""
        statements = []
        defined: set[str] = set()
        for path in files:
            for node in Compiler().visit(ast.parse(path.read_text())).body:
                if isinstance(node, ast.FunctionDef | ast.ClassDef):
                    assert node.name not in defined, f"{node.name} is defined twice"
                    defined.add(node.name)
                statements.append((path, node))
        statements.sort(key=lambda pair: getattr(pair[1], "name", "") != "float")
        future = ast.parse("from __future__ import annotations").body
        for path, node in statements:
            module = ast.fix_missing_locations(ast.Module([*future, node], []))
            exec(compile(module, path, "exec"), names)

    def intrinsics(self) -> dict[str, Any]:
        return {
            "_call": lambda routine, *arguments: self.computed(ROUTINES[routine](*arguments)),
            "_cold": lambda function: function,
            "_computed": self.computed,
            "_fault": fault,
            "_floor_div": int.__floordiv__,
            "_floor_mod": int.__mod__,
            "_get": item_at,
            "_has": self.has,
            "_is": self.is_kind,
            "_is_users": lambda cls: cls is not self.names["float"],
            "_literal": self.soft,
            "_new": object.__new__,
            "_option": lambda name: name == "small" and self.is_small,
            "_quotient": lambda a, b: natural_divmod(a, b)[0],
            "_raise": raise_from,
            "_remainder": lambda a, b: natural_divmod(a, b)[1],
            "_set": list.__setitem__,
            "_size": len,
            "_table": table,
            "_type_name": lambda x: type(x).__name__,
            "_word": int.__int__,
        }

    def neighbours(self) -> dict[str, Any]:
        """What these files use from the rest of the run-time support."""
        return {
            "_POWERS": [2**k for k in range(62)],
            "_base_named": lambda code: {"b": 2, "o": 8, "x": 16}.get(chr(code).lower(), 0),
            "_digits": digits,
            "_integer": int.__int__,
            "_is_space": lambda code: chr(code).isspace(),
            "_padded_digits": digits,
            "_unordered": iter,
        }

    def is_kind(self, x: object, kinds: str) -> bool:
        kind = type(x)
        if kind is self.names["float"]:
            return "float" in kinds
        assert kind is not float, "one of CPython's floats reached the run-time support"
        if "users" in kinds and kind.__module__ != "builtins":
            return True
        return any(isinstance(x, KINDS.get(name, ())) for name in kinds.split())

    def has(self, x: object, method: str) -> bool:
        found = getattr(type(x), method, None)
        return inspect.isfunction(found) if method == "__format__" else found is not None

    def computed(self, value: Any) -> Any:
        if self.is_bounded:
            assert type(value) is not int or abs(value) < WORD_LIMIT, f"{value} outgrows a word"
        return value

    @contextmanager
    def bounded(self, is_bounded: bool) -> Iterator[None]:
        self.is_bounded = is_bounded
        try:
            yield
        finally:
            self.is_bounded = False

    def build(self, text: str) -> Any:
        x = object.__new__(self.names["float"])
        x.sign, x.mantissa, x.exponent = parts(float.fromhex(text))
        return x

    def soft(self, value: Any) -> Any:
        """The same value, with the run-time support's floats for CPython's."""
        if isinstance(value, float):
            return self.build(value.hex())
        if isinstance(value, list | tuple):
            return type(value)(map(self.soft, value))
        if isinstance(value, dict):
            return {key: self.soft(item) for key, item in value.items()}
        return value

    def hard(self, value: Any) -> Any:
        """The reverse of `soft`, which also checks that each float is laid out as a literal is."""
        if isinstance(value, tuple):
            return tuple(map(self.hard, value))
        if type(value) is not self.names["float"]:
            assert not isinstance(value, float), value
            return value
        if value.exponent >= 5000:
            x = value.sign * math.inf if value.exponent == 5000 else math.nan
        else:
            x = math.copysign(math.ldexp(value.mantissa, value.exponent), value.sign)
        assert parts(x) == (value.sign, value.mantissa, value.exponent), vars(value)
        return x


def parts(x: float) -> tuple[int, int, int]:
    if math.isnan(x):
        return (1, 2**52, 6000)
    sign = int(math.copysign(1, x))
    if math.isinf(x):
        return (sign, 2**52, 5000)
    if x == 0:
        return (sign, 0, -5000)
    fraction, exponent = math.frexp(abs(x))
    return (sign, int(fraction * 2**53), exponent - 53)
