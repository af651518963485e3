"""Makes a well-typed program that ends, from a seed."""

import random
from collections.abc import Iterable
from dataclasses import replace

from classes import classes
from expressions import Call, Scope, indented
from grammar import FEATURES, RISKS
from prelude import EXCEPTIONS, PRELUDE
from statements import Statements

FUNCTIONS = 6


class Generator(Statements):
    def __init__(self, seed: int, without: Iterable[str] = ()) -> None:
        """The seed leaves out some features, and `without` names more."""
        source = random.Random(seed)
        left_out = {it for it in FEATURES if source.random() < 0.35}.union(without)
        if "float" in left_out:
            left_out.add("number")
        super().__init__(source, frozenset(left_out))

    def function(self, name: str, parameters: list[str], outer: Scope) -> list[str]:
        """It returns or yields what `outer` says."""
        names = dict(zip("pqr", parameters, strict=False))
        scope = outer.having(names)
        body = [f"global {', '.join(outer.variables)}"]
        if self.random.random() < 0.4:
            # A closure that changes what it has captured, and calls itself.
            step = [f"nonlocal {', '.join(names)}", body[0]]
            step += self.block(replace(scope, result=None, yielded=None), 0, 2)
            step += ["if turns: again(turns - 1)", self.show(scope)]
            body += ["def again(turns):", *indented(step), "again(2)"]
        last = f"yield `{scope.yielded}`" if scope.yielded else f"return `{scope.result}`"
        body += [*self.block(scope, 2, 5), self.fill(last, {}, scope, 2)]
        return [f"def {name}({', '.join(names)}):", *indented(body)]

    def program(self) -> str:
        choose = self.random.choice
        scope = Scope({f"shared{at}": choose(self.stored) for at in range(3)})
        lines = [] if "thing" in self.without else classes(self)
        lines += [f"{name} = {self.leaf(kind, Scope())}" for name, kind in scope.variables.items()]
        calls: list[Call] = []
        uses: list[tuple[str, str]] = []
        for at in range(FUNCTIONS):
            name, kind = f"function{at}", choose(self.stored)
            parameters = [choose(self.stored) for _ in range(self.random.randint(1, 3))]
            call = f"{name}({', '.join(f'`{it}`' for it in parameters)})"
            # Only the first two are called by others, which bounds the time that a call takes.
            outer = replace(scope, calls=tuple(calls[:2]) if at >= 2 else ())
            if "yield" not in self.without and self.random.random() < 0.35:
                lines += self.function(name, parameters, replace(outer, yielded=kind))
                calls.append((f"list(islice({call}, 3))", f"list {kind}"))
                uses.append((f"for result in {call}: ", kind))
            else:
                lines += self.function(name, parameters, replace(outer, result=kind))
                calls.append((call, kind))
                uses.append((f"result = {call}\n", kind))
        for use, kind in 2 * uses:
            lines.append(self.fill(use, {}, scope, 1) + self.show(scope.having({"result": kind})))
        lines += self.block(replace(scope, calls=tuple(calls[:2])), 2, 5)
        lines += [self.statement(RISKS, scope) for _ in range(2)]
        return PRELUDE + ("" if "try" in self.without else EXCEPTIONS) + "\n".join(lines) + "\n"
