"""Seeded operands for checking floats and formats, most of them awkward."""

import math
import random
import struct
import sys
from fractions import Fraction

LARGEST = sys.float_info.max
SPECIAL = [0.0, math.inf, math.nan, 5e-324, sys.float_info.min, LARGEST, 1.0, 2.0, 0.5, 0.1, 1e23]
ODD_TEXTS = ["inf", "Infinity", "NAN", "infinit", "1e", "e1", ".", "", "1e999999", "1e-999999"]
FIELDS = ["", "", "", "0", "1", "3", "a", "b", "0[0]", "1[k]", "a[1]", "[0]", "0[", "0[]", "0[0]x"]


class Samples(random.Random):
    def number(self) -> float:
        return self.choice([1, -1]) * self.magnitude()

    def magnitude(self) -> float:
        match self.randrange(12):
            case 0:
                return self.choice(SPECIAL)
            case 1:
                return float(struct.unpack("d", struct.pack("Q", self.getrandbits(63)))[0])
            case 2:
                return math.ldexp(self.getrandbits(self.randint(1, 54)), -1074)
            case 3:
                return math.ldexp(self.mantissa(), self.choice([971, 970, 459, -564, -590, -1074]))
            case 4:
                return self.nudged(math.ldexp(1, self.randint(-1074, 1023)))
            case 5:
                return self.randrange(200) / self.choice([1, 1, 2, 8])
            case 6:
                return self.randrange(10 ** self.randint(1, 17)) / 10 ** self.randrange(12)
            case 7:
                return self.nudged(float(f"{self.choice([1, 5, 95, 995])}e{self.randint(-25, 25)}"))
            case 8:
                return self.random() * self.choice([1, 1, 10, 750])
        return math.ldexp(self.mantissa(), self.randint(-115, 15))

    def mantissa(self) -> int:
        """Short ones make ties, and long runs of ones make carries."""
        bits = self.getrandbits(self.choice([3, 26, 27, 52, 52]))
        bits <<= self.choice([0, 52 - bits.bit_length()])
        return self.choice([2**52 + bits, 2**53 - 1 - bits])

    def nudged(self, x: float) -> float:
        for _ in range(self.randrange(3)):
            x = math.nextafter(x, self.choice([0, math.inf]))
        return x

    def integer(self) -> int:
        bits = self.choice([1, 2, 4, 10, 30, 52, 53, 54, 55, 60, 61, 62, 64, 110, 1024, 1100])
        n = self.choice([self.getrandbits(bits), 2**bits - self.randrange(3)])
        if self.random() < 0.2:
            n = ((2 * self.mantissa() + 1) << max(bits - 54, 0)) + self.randint(-1, 1)
        return self.choice([1, 1, -1]) * n

    def partner(self, x: float) -> float | int:
        """A second operand, which is often close to the first or to one of its last places."""
        choice = self.randrange(8)
        if choice == 0:
            return self.choice([self.integer(), self.integer(), self.randint(-20, 20), True])
        if choice > 3 or not math.isfinite(x):
            return self.number()
        if choice == 1:
            return int(x) + self.randint(-1, 1)
        if choice == 2:
            return self.choice([1, -1]) * self.nudged(x)
        exponent = math.frexp(x)[1] - 53 - self.randrange(58)
        return self.choice([1, -1]) * math.ldexp(self.mantissa(), exponent)

    def ratio(self) -> tuple[int, int]:
        b = self.integer()
        if self.random() < 0.5:
            return (self.integer(), b)
        return (b * self.integer() + self.choice([-1, 0, 1, b // 2, b >> 30]), b)

    def square(self) -> int:
        return self.choice([self.integer(), self.getrandbits(self.randint(1, 60)) ** 2]) + (
            self.randint(-2, 2)
        )

    def text(self) -> str:
        x = self.number()
        match self.randrange(7):
            case 0:
                return self.choice(["", "+", "-", " "]) + self.choice(ODD_TEXTS)
            case 1:
                return "".join(self.choices("00112359..__eE+- ", k=self.randint(1, 7)))
            case 2 if abs(x) < LARGEST:
                halfway = (Fraction(x) + Fraction(math.nextafter(x, math.inf))) / 2
                return f"{int(halfway * 10**1080) + self.randint(-1, 1)}e-1080"
            case 3:
                return f" {x:.{self.randrange(25)}{self.choice('eEf')}}\t"
        return repr(x)

    def value(self) -> float | int | str:
        others: list[float | int | str] = [True, "", "x", "word", "né", 65, self.integer()]
        return self.choice([self.number(), self.randint(-99999, 99999), self.choice(others)])

    def maybe(self, chance: float, *choices: str) -> str:
        return self.choice(choices) if self.random() < chance else ""

    def spec(self) -> str:
        return (
            self.maybe(0.3, "<", ">", "^", "=", "*<", "0>", "0=", "_^", "x=")
            + self.maybe(0.2, "+", "-", " ")
            + self.maybe(0.1, "z")
            + self.maybe(0.2, "#")
            + self.maybe(0.2, "0")
            + self.maybe(0.5, "1", "7", "8", "12", "25")
            + self.maybe(0.2, ",", ",", ",", "_", "_", ",_", ",,")
            + self.maybe(0.5, ".0", ".1", ".2", ".3", ".6", ".15", ".16", ".17", ".30", ".")
            + self.maybe(0.8, *"bcdddeEfffFgggGnosxX%q", "ff")
        )

    def template(self) -> str:
        parts = []
        for _ in range(self.randint(1, 3)):
            spec = self.maybe(0.4, ":" + self.spec(), ":>9", ":{}", ":{w}", ":>{w}", ":{w:{w}}")
            field = self.choice(FIELDS) + self.maybe(0.2, "!r", "!s", "!a", "!x", "!") + spec
            parts.append(self.maybe(0.3, "a", " ", "{{", "}}", "{{}}", "{", "}") + "{" + field)
            parts.append(self.maybe(0.97, "}"))
        return "".join(parts)

    def percent_field(self) -> tuple[str, int, int, str]:
        flags = "".join(self.sample("-+ #0", self.choice([0, 0, 1, 2])))
        precision = self.choice([-1, -1, 0, 1, 2, 6, 17])
        return (flags, self.choice([0, 0, 3, 12]), precision, self.choice("sracdiuoxXeEfFgG"))

    def percent_template(self, count: int, key: str) -> str:
        fields = [key + percent_spelling(*self.percent_field()) for _ in range(count)]
        oddities = ["%%", "%%", "a", " ", "%", "%*d", "%.*f", "%ld", "%y", "%5%", "%(k", "%.f"]
        return "".join("%" + field + self.maybe(0.3, *oddities) for field in fields)


def percent_spelling(flags: str, width: int, precision: int, kind: str) -> str:
    return f"{flags}{width or ''}{'' if precision < 0 else f'.{precision}'}{kind}"
