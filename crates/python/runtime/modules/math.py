"""The integer functions of `math`. The compiler itself rounds ratios and square roots."""

from typing import Any, NoReturn

from ..arithmetic import _integer
from ..infinity import _infinity
from ..intrinsics import _call, _raise, _refuse
from ..sets import _unordered

inf = float("inf")


def floor(x: int) -> int:
    return _integer(x)


def ceil(x: int) -> int:
    return _integer(x)


def trunc(x: int) -> int:
    return _integer(x)


def isinf(x: Any) -> bool:
    return _infinity(x) != 0


def isfinite(x: Any) -> bool:
    return _infinity(x) == 0


def gcd(*integers: int) -> int:
    divisor = 0
    for n in integers:
        divisor = _call("gcd", divisor, _integer(n))
    return divisor


def lcm(*integers: int) -> int:
    multiple = 1
    for n in integers:
        multiple = _call("lcm", multiple, _integer(n))
    return multiple


def isqrt(n: int) -> int:
    if n < 0:
        _raise("ValueError: isqrt() argument must be nonnegative")
    return _call("isqrt", _integer(n))


def prod(iterable: Any, start: Any = 1) -> Any:
    product = start
    for factor in _unordered(iterable):
        product = product * factor
    return product


def factorial(n: int) -> int:
    if n < 0:
        _raise("ValueError: factorial() not defined for negative values")
    return _product(1, _integer(n) + 1)


def perm(n: int, k: Any = None) -> int:
    if k is None:
        return factorial(n)
    if n < 0 or k < 0:
        _raise("ValueError: n and k must be non-negative integers")
    return _product(n - k + 1, n + 1) if k <= n else 0


def comb(n: int, k: int) -> int:
    if k < 0 or k > n:
        return perm(n, k)
    fewer = min(k, n - k)
    return perm(n, fewer) // factorial(fewer)


def _product(start: int, stop: int) -> int:
    """Halving the range keeps the factors of like size, which long multiplication rewards."""
    if stop - start > 8:
        middle = (start + stop) // 2
        return _product(start, middle) * _product(middle, stop)
    product = 1
    for factor in range(start, stop):
        product *= factor
    return product


def sqrt(x: Any) -> NoReturn:
    _refuse("floats are not supported", "use `math.isqrt(x)` or `int(math.sqrt(x))`")


def pow(x: Any, y: Any) -> NoReturn:
    _refuse("floats are not supported", "use `x ** y`")


def fabs(x: Any) -> NoReturn:
    _refuse("floats are not supported", "use `abs(x)`")


def log2(x: Any) -> NoReturn:
    _refuse("floats are not supported", "`x.bit_length() - 1` is the logarithm, rounded down")


def log10(x: Any) -> NoReturn:
    _refuse("floats are not supported", "`len(str(x)) - 1` is the logarithm, rounded down")


def _refuse_floats(*arguments: Any) -> Any:
    _refuse("floats are not supported", "scale the numbers to integers, and divide with `//`")


pi = _refuse_floats()
e = _refuse_floats()
tau = _refuse_floats()
nan = _refuse_floats()
log = _refuse_floats
exp = _refuse_floats
sin = _refuse_floats
cos = _refuse_floats
tan = _refuse_floats
asin = _refuse_floats
acos = _refuse_floats
atan = _refuse_floats
atan2 = _refuse_floats
hypot = _refuse_floats
dist = _refuse_floats
radians = _refuse_floats
degrees = _refuse_floats
fsum = _refuse_floats
modf = _refuse_floats
