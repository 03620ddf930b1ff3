"""The values of the language, and incidence between them."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from .reals import ONE, ZERO, Real, cos_sin, need, roots, sign

Extent = Literal["line", "ray", "segment"]


@dataclass(slots=True)
class Point:
    x: Real
    y: Real

    def __add__(self, other: "Point") -> "Point":
        return Point(self.x + other.x, self.y + other.y)

    def __sub__(self, other: "Point") -> "Point":
        return Point(self.x - other.x, self.y - other.y)

    def __mul__(self, factor: Real | int) -> "Point":
        return Point(self.x * factor, self.y * factor)

    def __truediv__(self, divisor: Real | int) -> "Point":
        return Point(self.x / divisor, self.y / divisor)

    def dot(self, other: "Point") -> Real:
        return self.x * other.x + self.y * other.y

    def cross(self, other: "Point") -> Real:
        return self.x * other.y - self.y * other.x

    def square(self) -> Real:
        return self.dot(self)

    def length(self) -> Real:
        return self.square().sqrt()

    def unit(self) -> "Point":
        need(not self.is_zero())
        return self / self.length()

    def left(self) -> "Point":
        return Point(-self.y, self.x)

    def turned(self, degrees: Real) -> "Point":
        cosine, sine = cos_sin(degrees)
        return self * cosine + self.left() * sine

    def is_zero(self) -> bool:
        return not sign(abs(self.x) + abs(self.y))

    def is_at(self, other: "Point") -> bool:
        return not sign(abs(self.x - other.x) + abs(self.y - other.y))


ORIGIN = Point(ZERO, ZERO)


@dataclass(slots=True)
class Sum:
    """A sum of multiples of points whose coefficients add up to `weight`. With the weight 0 it is a vector."""

    place: Point
    weight: Real = ZERO


@dataclass(slots=True)
class Number:
    """A number with its power of length."""

    value: Real
    dimension: Fraction | int = 0


@dataclass(slots=True)
class Angle:
    """`period` is 0 for an ordinary angle. A directed one is known modulo 360°, or modulo 180° between lines."""

    degrees: Real
    period: int = 0


@dataclass(slots=True)
class Pair:
    """`AB`, which is a length or a line as its place demands."""

    first: Point
    second: Point


@dataclass(slots=True)
class Line:
    """The points start + t·along, for all t, for t ≥ 0, or for t from 0 to 1."""

    start: Point
    along: Point
    extent: Extent = "line"

    def __post_init__(self) -> None:
        need(not self.along.is_zero())

    def at(self, place: Real) -> Point:
        return self.start + self.along * place

    def place(self, point: Point) -> Real:
        return (point - self.start).dot(self.along) / self.along.square()

    def side(self, point: Point) -> int:
        return sign(self.along.cross(point - self.start))

    def reaches(self, place: Real) -> bool:
        return self.extent == "line" or (sign(place) >= 0 and (self.extent == "ray" or sign(place - 1) <= 0))

    def holds(self, point: Point) -> bool:
        return not self.side(point) and self.reaches(self.place(point))

    def ends(self) -> list[Point]:
        return [self.start, self.at(ONE)][: ("line", "ray", "segment").index(self.extent)]

    def projection(self, point: Point) -> Point:
        return self.at(self.place(point))

    def mirrored(self, point: Point) -> Point:
        return self.projection(point) * 2 - point

    def is_parallel(self, other: "Line") -> bool:
        return not sign(self.along.cross(other.along))

    def crossing(self, other: "Line") -> Point:
        """The common point of the whole lines."""
        need(not self.is_parallel(other))
        return self.at((other.start - self.start).cross(other.along) / self.along.cross(other.along))


@dataclass(slots=True)
class Conic:
    """The smooth curve xx·x² + 2xy·xy + yy·y² + 2 linear·(x, y) + constant = 0, which has the point `known`."""

    xx: Real
    xy: Real
    yy: Real
    linear: Point
    constant: Real
    known: Point

    def applied(self, vector: Point) -> Point:
        return Point(self.xx * vector.x + self.xy * vector.y, self.xy * vector.x + self.yy * vector.y)

    def normal(self, point: Point) -> Point:
        return self.applied(point) + self.linear

    def value(self, point: Point) -> Real:
        return (self.normal(point) + self.linear).dot(point) + self.constant

    def holds(self, point: Point) -> bool:
        return not sign(self.value(point))

    def restricted(self, line: Line) -> tuple[Real, Real, Real]:
        """The coefficients of the equation in the line's own parameter."""
        return self.applied(line.along).dot(line.along), self.normal(line.start).dot(line.along), self.value(line.start)

    def meeting(self, line: Line) -> list[Point]:
        return [line.at(place) for place in roots(*self.restricted(line)) if line.reaches(place)]

    def chord_end(self, along: Point) -> Point:
        """The other end of the chord from the known point."""
        a, b, _ = self.restricted(Line(self.known, along))
        need(sign(a))
        return self.known + along * (-2 * b / a)


@dataclass(slots=True)
class Circle(Conic):
    center: Point
    radius: Real


def circle(center: Point, radius: Real, known: Point | None = None) -> Circle:
    need(sign(radius) > 0)
    known = known or center + Point(radius, ZERO)
    return Circle(ONE, ZERO, ONE, center * -1, center.square() - radius * radius, known, center, radius)


def through(first: Point, second: Point, extent: Extent = "line") -> Line:
    return Line(first, second - first, extent)


def level_line(normal: Point, level: Real) -> Line:
    """The points X with normal·X = level."""
    need(not normal.is_zero())
    return Line(normal * (level / normal.square()), normal.unit().left())


def turn(first: Point, second: Point, third: Point) -> int:
    return sign((second - first).cross(third - first))


def distinct(points: list[Point]) -> list[Point]:
    return [point for index, point in enumerate(points) if not any(map(point.is_at, points[:index]))]


Value = Point | Sum | Number | Angle | Pair | Line | Conic | bool
