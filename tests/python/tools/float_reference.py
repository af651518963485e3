"""The elementary functions in decimal arithmetic, long enough to say which float is nearest."""

import functools
from collections.abc import Callable
from decimal import Decimal, localcontext

# The largest float has 309 digits, all of which cancel when whole turns are taken from it.
DIGITS = 420


def nearest(name: str, *arguments: float) -> float:
    with localcontext(prec=DIGITS, Emax=10**9, Emin=-(10**9)):
        return float(FUNCTIONS[name](*map(Decimal, arguments)))


def atan(x: Decimal) -> Decimal:
    if abs(x) > Decimal("0.01"):
        return 2 * atan(x / (1 + (1 + x * x).sqrt()))
    return sum((x * (-x * x) ** k / (2 * k + 1) for k in range(1, DIGITS // 4)), x)


@functools.cache
def pi() -> Decimal:
    return 4 * atan(Decimal(1))


def sin(x: Decimal) -> Decimal:
    x %= 2 * pi()
    total = term = x
    for k in range(2, 160, 2):
        term *= -x * x / (k * (k + 1))
        total += term
    return total


def cos(x: Decimal) -> Decimal:
    return sin(x + pi() / 2)


def atan2(y: Decimal, x: Decimal) -> Decimal:
    if x == 0:
        return (pi() / 2).copy_sign(y)
    return atan(y / x) + (pi().copy_sign(y) if x < 0 else 0)


FUNCTIONS: dict[str, Callable[..., Decimal]] = {
    "acos": lambda x: atan2((1 - x * x).sqrt(), x),
    "acosh": lambda x: (x + (x * x - 1).sqrt()).ln(),
    "asin": lambda x: atan2(x, (1 - x * x).sqrt()),
    "asinh": lambda x: (abs(x) + (x * x + 1).sqrt()).ln().copy_sign(x),
    "atan": atan,
    "atan2": atan2,
    "atanh": lambda x: ((1 + x) / (1 - x)).ln() / 2,
    "cbrt": lambda x: (abs(x).ln() / 3).exp().copy_sign(x),
    "cos": cos,
    "cosh": lambda x: (x.exp() + (-x).exp()) / 2,
    "exp": Decimal.exp,
    "exp2": lambda x: 2**x,
    "expm1": lambda x: x.exp() - 1,
    "hypot": lambda x, y: (x * x + y * y).sqrt(),
    "log": Decimal.ln,
    "log10": Decimal.log10,
    "log1p": lambda x: (1 + x).ln(),
    "log2": lambda x: x.ln() / Decimal(2).ln(),
    "pow": lambda x, y: x**y,
    "sin": sin,
    "sinh": lambda x: (x.exp() - (-x).exp()) / 2,
    "tan": lambda x: sin(x) / cos(x),
    "tanh": lambda x: 1 - 2 / ((2 * x).exp() + 1),
}
