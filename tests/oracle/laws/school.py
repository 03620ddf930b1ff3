"""The shapes, centres and distances of school geometry, each from its classical definition."""

from collections.abc import Callable
from itertools import combinations
from typing import Any

from . import euclid
from .reals import ZERO, Real, need, sign
from .shapes import Circle, Line, Point, through, turn

Shape = tuple[Point, ...]


def such(points: Shape, statement: Callable[..., bool] = lambda *_: True) -> Shape:
    need(statement(*euclid.corners(*points)))
    return points


def is_acute(p: Point, q: Point, r: Point) -> bool:
    return all(sign((b - a).dot(c - a)) > 0 for a, b, c in ((p, q, r), (q, r, p), (r, p, q)))


def is_obtuse(p: Point, q: Point, r: Point) -> bool:
    return any(sign((b - a).dot(c - a)) < 0 for a, b, c in ((p, q, r), (q, r, p), (r, p, q)))


def has_right_angle(p: Point, q: Point, r: Point) -> bool:
    is_right = any(sign((b - a).dot(c - a)) == 0 for a, b, c in ((p, q, r), (q, r, p), (r, p, q)))
    return is_right and sign((q - p).cross(r - p)) != 0


def is_equidistant(p: Point, q: Point, r: Point) -> bool:
    return not sign((q - p).square() - (r - p).square())


def is_isosceles(p: Point, q: Point, r: Point) -> bool:
    return bool(turn(p, q, r)) and any(is_equidistant(*own) for own in ((p, q, r), (q, r, p), (r, p, q)))


def is_equilateral(p: Point, q: Point, r: Point) -> bool:
    return not p.is_at(q) and is_equidistant(p, q, r) and is_equidistant(q, r, p)


def is_trapezoid(p: Point, q: Point, r: Point, s: Point) -> bool:
    return euclid.convex(p, q, r, s) and not sign((q - p).cross(s - r))


def is_parallelogram(p: Point, q: Point, r: Point, s: Point) -> bool:
    return is_trapezoid(p, q, r, s) and is_trapezoid(q, r, s, p)


def is_rhombus(p: Point, q: Point, r: Point, s: Point) -> bool:
    return is_parallelogram(p, q, r, s) and not sign((r - p).dot(s - q))


def is_rectangle(p: Point, q: Point, r: Point, s: Point) -> bool:
    return is_parallelogram(p, q, r, s) and not sign((r - p).square() - (s - q).square())


def is_kite(p: Point, q: Point, r: Point, s: Point) -> bool:
    return euclid.convex(p, q, r, s) and through(p, r).mirrored(q).is_at(s)


def is_tangential(p: Point, q: Point, r: Point, s: Point) -> bool:
    if not euclid.convex(p, q, r, s):
        return False
    middle = euclid.halving(s, p, q).crossing(euclid.halving(p, q, r))
    return through(r, s).side(middle) == turn(r, s, p) and euclid.line_touches(
        through(r, s), euclid.touching(middle, p, q)
    )


def circumcircle(p: Point, q: Point, r: Point) -> Circle:
    return euclid.around(euclid.circumcenter(p, q, r), p)


def is_on_arc(side: int, x: Point, p: Point, q: Point, r: Point) -> bool:
    """From p to r: through q for the side 1, and the other way round for −1."""
    return circumcircle(p, q, r).holds(x) and turn(p, r, x) == side * turn(p, r, q)


def on_arc(side: int, draws: Any, p: Point, q: Point, r: Point) -> Point:
    x: Point = draws.slide(circumcircle(p, q, r))
    need(is_on_arc(side, x, p, q, r))
    return x


def arc_midpoint(side: int, p: Point, q: Point, r: Point) -> Point:
    ends = circumcircle(p, q, r).meeting(euclid.bisector(p, r))
    return next(x for x in ends if is_on_arc(side, x, p, q, r))


def completed(p: Point, q: Point, r: Point) -> Shape:
    return such((p, q, r, p + r - q))


def third_on(draws: Any, curve: Callable[[Point, Point], Line | Circle]) -> Shape:
    p, q = draws.point(), draws.point()
    return such((p, q, draws.slide(curve(p, q))))


def with_fourth(draws: Any, fourth: Callable[..., Point], statement: Callable[..., bool]) -> Shape:
    three = such((draws.point(), draws.point(), draws.point()))
    return such((*three, fourth(*three)), statement)


def polygon(draws: Any, count: Real | int, statement: Callable[..., bool] = lambda *_: True) -> Shape:
    need(count >= 3 and count == int(count))
    return such(tuple(draws.point() for _ in range(int(count))), statement)


def crossing_of(cevian: Callable[[Point, Point, Point], Line]) -> Callable[[Point, Point, Point], Point]:
    """The centre in which the lines of two corners meet. Two of the three may be one line."""

    def centre(p: Point, q: Point, r: Point) -> Point:
        lines = [cevian(*own) for own in (euclid.corners(p, q, r), (q, r, p), (r, p, q))]
        crossings = [
            first.crossing(second) for first, second in combinations(lines, 2) if not first.is_parallel(second)
        ]
        need(crossings)
        return crossings[0]

    return centre


def to_contact(middle: Callable[..., Point]) -> Callable[[Point, Point, Point], Line]:
    return lambda p, q, r: through(p, through(q, r).projection(middle(p, q, r)))


def isogonal(x: Point, p: Point, q: Point, r: Point) -> Line:
    return through(p, euclid.halving(q, p, r).mirrored(x))


def symmedian(p: Point, q: Point, r: Point) -> Line:
    return isogonal((q + r) / 2, p, q, r)


def isotomic(x: Point, p: Point, q: Point, r: Point) -> Line:
    own, side = through(p, x), through(q, r)
    return own if own.is_parallel(side) else through(p, q + r - own.crossing(side))


def conjugate(mirrored: Callable[..., Line], x: Point, p: Point, q: Point, r: Point) -> Point:
    need(not any(map(x.is_at, (p, q, r))))
    return crossing_of(lambda *corners: mirrored(x, *corners))(p, q, r)


def to_outer_tip(p: Point, q: Point, r: Point) -> Line:
    return through(p, q + (r - q).turned(Real(-60 * turn(p, q, r))))


def feuerbach_point(p: Point, q: Point, r: Point) -> Point:
    inner = euclid.touching(euclid.incenter(p, q, r), q, r)
    return inner.center + (inner.center - euclid.nine_point_center(p, q, r)).unit() * inner.radius


def midpoints(p: Point, q: Point, r: Point) -> Shape:
    return euclid.corners((p + q) / 2, (q + r) / 2, (r + p) / 2)


CENTRES: dict[str, Callable[[Point, Point, Point], Point]] = {
    "incenter": euclid.incenter,
    "centroid": euclid.centroid,
    "circumcenter": euclid.circumcenter,
    "orthocenter": euclid.orthocenter,
    "nine_point_center": euclid.nine_point_center,
    "symmedian_point": crossing_of(symmedian),
    "gergonne_point": crossing_of(to_contact(euclid.incenter)),
    "nagel_point": crossing_of(to_contact(euclid.excenter)),
    "mittenpunkt": crossing_of(lambda p, q, r: through(euclid.excenter(p, q, r), (q + r) / 2)),
    "spieker_center": lambda p, q, r: euclid.incenter(*midpoints(p, q, r)),
    "feuerbach_point": feuerbach_point,
    "fermat_point": crossing_of(to_outer_tip),
}
# Kimberling's numbers of those.
NUMBERS = (*range(1, 12), 13)


def triangle_center(p: Point, q: Point, r: Point, index: Real) -> Point:
    need(index in NUMBERS)
    return list(CENTRES.values())[NUMBERS.index(int(index))](*euclid.corners(p, q, r))


def point_gap(p: Point, line: Line) -> Real:
    return (euclid.closest(p, line) - p).length()


def line_gap(first: Line, second: Line) -> Real:
    """Lines that do not meet are nearest at an end of one, or else parallel."""
    if not first.is_parallel(second) and all(own.holds(first.crossing(second)) for own in (first, second)):
        return ZERO
    gaps = [point_gap(end, other) for own, other in ((first, second), (second, first)) for end in own.ends()]
    return min(gaps, default=point_gap(first.start, second))


def rim_gap(p: Point, k: Circle) -> Real:
    return abs((p - k.center).length() - k.radius)


def line_rim_gap(line: Line, k: Circle) -> Real:
    return ZERO if k.meeting(line) else min(rim_gap(p, k) for p in (euclid.closest(k.center, line), *line.ends()))


def rims_gap(k: Circle, j: Circle) -> Real:
    apart = (k.center - j.center).length()
    return max(ZERO, apart - k.radius - j.radius, abs(k.radius - j.radius) - apart)


def ratio(p: Point, q: Point, r: Point) -> Real:
    need(not q.is_at(r))
    return (q - p).dot(r - q) / (r - q).square()
