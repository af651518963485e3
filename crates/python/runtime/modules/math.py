"""`math`. The elementary functions are correctly rounded, which C's nearly always are."""

from typing import Any, NoReturn

from ..arithmetic import _integer
from ..floats.conversion import _float_int, _is_whole, _real
from ..floats.exponentials import (
    _exponential,
    _exponential_less_one,
    _hyperbolic,
    _hyperbolic_tangent,
    _inverse_hyperbolic,
    _logarithm,
    _precise_exp,
    _precise_log,
)
from ..floats.number import float
from ..floats.powers import _ieee_power
from ..floats.precise import (
    _PRECISE_BITS,
    _is_below,
    _precise,
    _precise_float,
    _precise_one,
    _precise_ratio_float,
)
from ..floats.remainders import _truncated_remainder
from ..floats.roots import _exact_sum, _square_root, _vector_length
from ..floats.rounding import (
    _is_finite,
    _is_infinite,
    _is_nan,
    _is_negative,
    _new_float,
    _scaled_float,
    _with_sign,
    _word_float,
)
from ..floats.trigonometry import (
    _float_angle,
    _float_sine,
    _other_leg,
    _precise_angle,
    _precise_sine,
)
from ..intrinsics import One, _arity, _call, _floor_div, _has, _is, _raise, _type_name, _word
from ..sets import _unordered

pi = 3.141592653589793
e = 2.718281828459045
tau = 6.283185307179586
inf = float("inf")
nan = float("nan")

# Below this power of two, an odd function whose slope at zero is 1 rounds to its argument.
_TINY = -28


def floor(x: One) -> Any:
    if _is(x, "int"):
        return _word(x)
    if _has(x, "__floor__"):
        return x.__floor__()
    return _real(x).__floor__()


def ceil(x: One) -> Any:
    if _is(x, "int"):
        return _word(x)
    if _has(x, "__ceil__"):
        return x.__ceil__()
    return _real(x).__ceil__()


def trunc(x: One) -> Any:
    if _is(x, "int"):
        return _word(x)
    if _has(x, "__trunc__"):
        return x.__trunc__()
    _raise("TypeError: type {} doesn't define __trunc__ method", _type_name(x))


def gcd(*integers: int) -> int:
    if _arity(integers) == 2:
        return _call("gcd", _integer(integers[0]), _integer(integers[1]))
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


def isnan(x: float) -> bool:
    return _is_nan(x)


def isinf(x: One) -> bool:
    return not _is_word(x) and _is_infinite(_real(x))


def isfinite(x: One) -> bool:
    return _is_word(x) or _is_finite(_real(x))


def _is_word(x: One) -> bool:
    """Whether x is an int that need not be converted to see that it is finite."""
    return _is(x, "int") and abs(_word(x)) < 1 << 61


def isclose(a: float, b: float, *, rel_tol: One = 1e-09, abs_tol: One = 0.0) -> bool:
    relative = _real(rel_tol)
    absolute = _real(abs_tol)
    if _is_negative(relative) or _is_negative(absolute):
        _raise("ValueError: tolerances must be non-negative")
    if a == b:
        return True
    if _is_infinite(a) or _is_infinite(b):
        return False
    gap = abs(b - a)
    return gap <= abs(relative * b) or gap <= abs(relative * a) or gap <= absolute


def fabs(x: float) -> Any:
    return _with_sign(x, 1)


def copysign(x: float, y: float) -> Any:
    return _with_sign(x, y.sign)


def fmod(x: float, y: float) -> Any:
    if _is_nan(x) or _is_nan(y):
        return nan
    if _is_infinite(x) or y.mantissa == 0:
        _outside_domain()
    return _truncated_remainder(x, y)


def modf(x: float) -> Any:
    if _is_nan(x):
        return (x, x)
    if _is_infinite(x) or _is_whole(x):
        return (_with_sign(0.0, x.sign), x)
    whole = _word_float(x.sign, abs(_float_int(x, 0)), 0)
    return (x - whole, whole)


def frexp(x: float) -> Any:
    if x.mantissa == 0 or not _is_finite(x):
        return (x, 0)
    return (_new_float(x.sign, x.mantissa, -53), x.exponent + 53)


def ldexp(x: float, i: One) -> Any:
    if not _is(i, "int"):
        _raise("TypeError: Expected an int as second argument to ldexp.")
    if not _is_finite(x):
        return x
    return _in_range(_word_float(x.sign, x.mantissa, x.exponent + _word(i)))


def fsum(seq: Any) -> Any:
    total = 0
    exponent = 0
    specials = 0.0
    infinities = 0.0
    for item in _unordered(seq):
        x = _real(item)
        if not _is_finite(x):
            specials += x
            if _is_infinite(x):
                infinities += x
            total = 0
        elif x.mantissa != 0:
            total, exponent = _exact_sum(total, exponent, x.sign * x.mantissa, x.exponent)
            if not _is_below(x, 960) and _is_infinite(_scaled_float(total, exponent)):
                _raise("OverflowError: intermediate overflow in fsum")
    if _is_nan(infinities):
        _raise("ValueError: -inf + inf in fsum")
    return specials or _scaled_float(total, exponent)


def sqrt(x: float) -> Any:
    if _is_negative(x):
        _outside_domain()
    return _square_root(x)


def cbrt(x: float) -> Any:
    if x.mantissa == 0 or not _is_finite(x):
        return x
    fraction, twos = _precise_exp(_floor_div(_precise_log(x.mantissa, x.exponent), 3))
    return _scaled_float(x.sign * fraction, twos - _PRECISE_BITS)


def hypot(*coordinates: Any) -> Any:
    return _vector_length([_real(x) for x in coordinates])


def dist(p: Any, q: Any) -> Any:
    start = [_real(x) for x in p]
    end = [_real(x) for x in q]
    if len(start) != len(end):
        _raise("ValueError: both points must have the same number of dimensions")
    return _vector_length([start[axis] - end[axis] for axis in range(len(start))])


def pow(x: float, y: float) -> Any:
    power = _ieee_power(x, y)
    if _is_finite(power) or not _is_finite(x) or not _is_finite(y):
        return power
    if _is_nan(power) or x.mantissa == 0:
        _outside_domain()
    return _in_range(power)


def exp(x: float) -> Any:
    if _is_below(x, 11):
        return _in_range(_exponential(x))
    return 0.0 if x.sign < 0 else _beyond_range(x)


def exp2(x: float) -> Any:
    return pow(_real(2), x)


def expm1(x: float) -> Any:
    if _is_below(x, 11):
        return _in_range(_exponential_less_one(x))
    return -1.0 if x.sign < 0 else _beyond_range(x)


def log(x: One, base: One = None) -> Any:
    if base is None:
        return _logarithm(x, 0)
    return _logarithm(x, 0) / _logarithm(base, 0)


def log2(x: One) -> Any:
    return _logarithm(x, 2)


def log10(x: One) -> Any:
    return _logarithm(x, 10)


def log1p(x: float) -> Any:
    if x <= -1.0:
        _outside_domain()
    if _is_below(x, -54) or not _is_finite(x):
        return x
    return _precise_float(_precise_log(_precise_one() + _precise(x), -_PRECISE_BITS))


def radians(x: float) -> Any:
    return x * 0.017453292519943295


def degrees(x: float) -> Any:
    return x * 57.29577951308232


def sin(x: float) -> Any:
    if _is_below(x, _TINY) or _is_nan(x):
        return x
    return _float_sine(x, 0, x.sign)


def cos(x: float) -> Any:
    if _is_below(x, _TINY):
        return 1.0
    return x if _is_nan(x) else _float_sine(x, 1, 1)


def tan(x: float) -> Any:
    if _is_below(x, _TINY) or _is_nan(x):
        return x
    return _precise_ratio_float(x.sign * _precise_sine(x, 0), _precise_sine(x, 1))


def asin(x: float) -> Any:
    if _is_below(x, _TINY) or _is_nan(x):
        return x
    leg = _other_leg(x)
    return _precise_float(x.sign * _precise_angle(abs(_precise(x)), leg))


def acos(x: float) -> Any:
    return x if _is_nan(x) else _precise_float(_precise_angle(_other_leg(x), _precise(x)))


def atan(x: float) -> Any:
    return _float_angle(x, 1.0)


def atan2(y: float, x: float) -> Any:
    return _float_angle(y, x)


def sinh(x: float) -> Any:
    if _is_below(x, _TINY):
        return x
    if _is_below(x, 11):
        return _in_range(_with_sign(_hyperbolic(x, -1), x.sign))
    return _beyond_range(x)


def cosh(x: float) -> Any:
    return _in_range(_hyperbolic(x, 1)) if _is_below(x, 11) else _beyond_range(abs(x))


def tanh(x: float) -> Any:
    if _is_below(x, _TINY) or _is_nan(x):
        return x
    return _hyperbolic_tangent(x) if _is_below(x, 5) else _with_sign(1.0, x.sign)


def asinh(x: float) -> Any:
    if _is_below(x, _TINY) or not _is_finite(x):
        return x
    return _with_sign(_inverse_hyperbolic(x, 1), x.sign)


def acosh(x: float) -> Any:
    if x < 1.0:
        _outside_domain()
    return _inverse_hyperbolic(x, -1) if _is_finite(x) else x


def atanh(x: float) -> Any:
    if _is_below(x, _TINY) or _is_nan(x):
        return x
    if not _is_below(x, 0):
        _outside_domain()
    above = _precise_log(_precise_one() + _precise(x), -_PRECISE_BITS)
    below = _precise_log(_precise_one() - _precise(x), -_PRECISE_BITS)
    return _scaled_float(above - below, -_PRECISE_BITS - 1)


def _outside_domain() -> NoReturn:
    _raise("ValueError: math domain error")


def _in_range(result: Any) -> Any:
    if not _is_finite(result):
        _raise("OverflowError: math range error")
    return result


def _beyond_range(x: Any) -> Any:
    """The result of a growing function for a large x: only an infinity or NaN has one."""
    if _is_finite(x):
        _raise("OverflowError: math range error")
    return x
