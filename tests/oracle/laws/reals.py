"""Real numbers with 80 digits, and signs that are either clear or refused."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal, getcontext
from fractions import Fraction
from functools import lru_cache

getcontext().prec = 80
Real = Decimal
ZERO, ONE, HALF = Real(0), Real(1), Real("0.5")
PI = Real("3.1415926535897932384626433832795028841971693993751058209749445923078164062862089986")
ROOT_THREE = Real(3).sqrt()


class NoResult(ArithmeticError):
    """A step has no result in this figure."""


class Unclear(ArithmeticError):
    """The precision or the manual does not settle this figure, so that it proves nothing."""


class Tolerance:
    """Below `zero` a number is zero, and above `clear` it has a sign. `zeros_seen` shows how special a figure is."""

    zero: Real = Real("1e-48")
    clear: Real = Real("1e-28")
    zeros_seen: int = 0


TOLERANCE = Tolerance()


@contextmanager
def doubles(zero: str = "1e-12") -> Iterator[None]:
    """The tolerance for a figure that was printed in double precision."""
    before = TOLERANCE.zero, TOLERANCE.clear
    TOLERANCE.zero, TOLERANCE.clear = Real(zero), Real("1e-6")
    try:
        yield
    finally:
        TOLERANCE.zero, TOLERANCE.clear = before


def sign(value: Real) -> int:
    size = abs(value)
    if size > TOLERANCE.clear:
        return 1 if value > 0 else -1
    if size > TOLERANCE.zero:
        raise Unclear
    TOLERANCE.zeros_seen += 1
    return 0


def need(condition: object) -> None:
    if not condition:
        raise NoResult


def root(value: Real) -> Real:
    own = sign(value)
    need(own >= 0)
    return value.sqrt() if own else ZERO


def roots(a: Real, b: Real, c: Real) -> list[Real]:
    """The distinct real solutions of a·t² + 2b·t + c = 0."""
    if not sign(a):
        return [-c / (2 * b)] if sign(b) else []
    middle = -b / a
    square = middle * middle - c / a
    own = sign(square)
    if own <= 0:
        return [] if own else [middle]
    half = square.sqrt()
    return [middle - half, middle + half]


@lru_cache(maxsize=512)
def cos_sin(degrees: Real) -> tuple[Real, Real]:
    """Taylor's series at a 256th of the angle, which is then doubled eight times."""
    small = degrees.remainder_near(360) * PI / (180 * 256)
    cosine, sine, term = ZERO, ZERO, ONE
    for index in range(1, 31, 2):
        cosine += term
        term *= small / index
        sine += term
        term *= -small / (index + 1)
    for _ in range(8):
        cosine, sine = cosine * cosine - sine * sine, 2 * cosine * sine
    return cosine, sine


def direction(x: Real, y: Real) -> Real:
    """The angle of (x, y) in degrees, from −180 to 180: a double, corrected by the arctangent of what is left."""
    guess = Real(math.degrees(math.atan2(y, x)))
    cosine, sine = cos_sin(guess)
    rest = (y * cosine - x * sine) / (x * cosine + y * sine)
    return guess + (rest - rest**3 / 3) * 180 / PI


def real(value: Fraction) -> Real:
    return Real(value.numerator) / value.denominator


def rational(value: Real, denominator: int = 10**4) -> Fraction | None:
    """The fraction that this number is, if there is a simple one."""
    guess = Fraction(float(value)).limit_denominator(denominator)
    return guess if abs(real(guess) - value) < TOLERANCE.zero else None


def exact_text(value: Real) -> str | None:
    """The number in the construction language, if it is a simple one of Q(√3)."""
    if (plain := rational(value)) is not None:
        return str(plain)
    for halves in range(-12, 13):
        if (rest := rational(value - halves * ROOT_THREE / 2, 12)) is not None:
            return f"{rest} + ({Fraction(halves, 2)})*sqrt(3)"
    return None
