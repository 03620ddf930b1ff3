"""Plane geometry for the meanings of the rows. Each function raises `NoResult` where its step has none."""

from collections.abc import Callable
from itertools import combinations, pairwise

from .reals import ONE, ZERO, Real, Unclear, cos_sin, direction, need, roots, sign
from .shapes import Angle, Circle, Conic, Line, Number, Point, circle, distinct, level_line, through, turn


def corners(*points: Point) -> tuple[Point, ...]:
    need(all(turn(*three) for three in combinations(points, 3)))
    return points


def regular(p: Point, q: Point, count: Real | int) -> tuple[Point, ...]:
    """All the corners."""
    need(count >= 3 and count == int(count) and not p.is_at(q))
    found = [p, q]
    while len(found) < count:
        found.append(found[-1] + (found[-1] - found[-2]).turned(Real(360) / count))
    return tuple(found)


def held(point: Point, *curves: Line | Conic) -> Point:
    need(all(curve.holds(point) for curve in curves))
    return point


def closest(p: Point, line: Line) -> Point:
    place = line.place(p)
    return line.at(place if line.reaches(place) else ZERO if place < 0 else ONE)


def inverse(p: Point, k: Circle) -> Point:
    need(not p.is_at(k.center))
    return k.center + (p - k.center) * (k.radius**2 / (p - k.center).square())


def full_turn(angle: Angle) -> Real:
    """An angle between lines says nothing of a half turn."""
    if angle.period == 180:
        raise Unclear
    return angle.degrees


def common_point(first: Line, second: Line) -> Point:
    return held(first.crossing(second), first, second)


def radical_axis(k: Circle, j: Circle) -> Line:
    return level_line((k.linear - j.linear) * 2, j.constant - k.constant)


def other_point(line: Line, c: Conic, p: Point) -> Point:
    a, b, _ = c.restricted(Line(held(p, line, c), line.along))
    need(sign(a))
    return held(p + line.along * (-2 * b / a), line)


def center(c: Conic) -> Point:
    determinant = c.xx * c.yy - c.xy * c.xy
    need(sign(determinant))
    return Point(c.xy * c.linear.y - c.yy * c.linear.x, c.xy * c.linear.x - c.xx * c.linear.y) / determinant


def polar(p: Point, c: Conic) -> Line:
    return level_line(c.normal(p), -c.linear.dot(p) - c.constant)


def pole(line: Line, c: Conic) -> Point:
    """The pole is on the polar of each point of the line. At most one of three such points is the centre."""
    points = [point for point in map(line.at, (ZERO, ONE, -ONE)) if not c.normal(point).is_zero()]
    return polar(points[0], c).crossing(polar(points[1], c))


def bisector(p: Point, q: Point) -> Line:
    return Line((p + q) / 2, (q - p).left())


def circumcenter(p: Point, q: Point, r: Point) -> Point:
    return bisector(p, q).crossing(bisector(p, r))


def orthocenter(p: Point, q: Point, r: Point) -> Point:
    return Line(p, (r - q).left()).crossing(Line(q, (r - p).left()))


def halving(p: Point, q: Point, r: Point) -> Line:
    first, second = (p - q).unit(), (r - q).unit()
    return Line(q, first.left() if (first + second).is_zero() else first + second)


def outer_halving(p: Point, q: Point, r: Point) -> Line:
    return Line(q, halving(p, q, r).along.left())


def incenter(p: Point, q: Point, r: Point) -> Point:
    corners(p, q, r)
    return halving(q, p, r).crossing(halving(p, q, r))


def excenter(p: Point, q: Point, r: Point) -> Point:
    corners(p, q, r)
    return halving(q, p, r).crossing(outer_halving(p, q, r))


def centroid(p: Point, q: Point, r: Point) -> Point:
    return (p + q + r) / 3


def nine_point_center(p: Point, q: Point, r: Point) -> Point:
    return circumcenter((p + q) / 2, (q + r) / 2, (r + p) / 2)


def bisectors(first: Line, second: Line) -> list[Line]:
    vertex, along = first.crossing(second), first.along.unit() + second.along.unit()
    return [Line(vertex, along), Line(vertex, along.left())]


def swept(first: Point, second: Point) -> Real:
    """The angle from one direction to another, above −180° and up to 180°."""
    need(not first.is_zero() and not second.is_zero())
    if not sign(first.cross(second)):
        return Real(0 if sign(first.dot(second)) > 0 else 180)
    return direction(first.dot(second), first.cross(second))


def trisectors(p: Point, q: Point, r: Point) -> tuple[Line, ...]:
    corners(p, q, r)
    return tuple(Line(q, (p - q).turned(swept(p - q, r - q) * thirds / 3)) for thirds in (1, 2))


def tangents(p: Point, c: Conic) -> list[Line]:
    return [polar(p, c)] if c.holds(p) else [through(p, contact) for contact in c.meeting(polar(p, c))]


def common_tangents(k: Circle, j: Circle, side: int) -> list[Line]:
    """The lines from which the centres have the signed distances radius(k) and side·radius(j)."""
    apart, rise = j.center - k.center, side * j.radius - k.radius
    if apart.is_zero():
        if not sign(rise):
            raise Unclear
        return []
    normals = circle(Point(ZERO, ZERO), ONE).meeting(level_line(apart, rise))
    return [Line(k.center - normal * k.radius, normal.left()) for normal in normals]


def around(middle: Point, p: Point) -> Circle:
    return circle(middle, (p - middle).length(), p)


def touching(middle: Point, p: Point, q: Point) -> Circle:
    return around(middle, through(p, q).projection(middle))


def line_touches(line: Line, c: Conic) -> bool:
    a, b, constant = c.restricted(line)
    return bool(sign(a)) and len(roots(a, b, constant)) == 1 and line.reaches(-b / a)


def circles_touch(k: Circle, j: Circle) -> bool:
    return not k.center.is_at(j.center) and line_touches(radical_axis(k, j), k)


def tangent_circles(first: Line, second: Line, k: Circle) -> list[Circle]:
    """At the place s on a bisector the radius is |s|·slope, and the centre is |s·slope ± radius(k)| from that of k."""
    found = []
    for axis in bisectors(first, second):
        along, offset = axis.along.unit(), axis.start - k.center
        slope = along.cross(first.along.unit())
        for side in (1, -1):
            for place in roots(1 - slope**2, along.dot(offset) - side * slope * k.radius, k.value(axis.start)):
                if sign(place):
                    found.append(circle(axis.start + along * place, abs(place * slope)))
    return [own for own in found if line_touches(first, own) and line_touches(second, own) and circles_touch(k, own)]


def inverse_curve(points: list[Point], k: Circle) -> Circle | Line:
    """The line or circle through the inverses of three of these points."""
    p, q, r = [inverse(point, k) for point in points if not point.is_at(k.center)][:3]
    return around(circumcenter(p, q, r), p) if turn(p, q, r) else through(p, q)


def inverse_line(line: Line, k: Circle) -> Circle | Line:
    need(line.extent == "line")
    return inverse_curve([line.at(Real(place)) for place in range(4)], k)


def quadratic(function: Callable[[Point], Real], known: Point) -> Conic:
    """The zeros of a function of degree two, from six of its values."""
    places = ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1))
    middle, east, west, north, south, both = (function(Point(Real(x), Real(y))) for x, y in places)
    xx, yy, xy = (east + west) / 2 - middle, (north + south) / 2 - middle, (both - east - north + middle) / 2
    size = abs(xx) + abs(xy) + abs(yy)
    return Conic(xx / size, xy / size, yy / size, Point(east - west, north - south) / (4 * size), middle / size, known)


def five_point_conic(*points: Point) -> Conic:
    p, q, r, s, t = corners(*points)

    def pair(a: Point, b: Point, c: Point, d: Point, x: Point) -> Real:
        return (b - a).cross(x - a) * (d - c).cross(x - c)

    first, second = pair(p, q, r, s, t), pair(p, r, q, s, t)
    return quadratic(lambda x: pair(p, q, r, s, x) * second - pair(p, r, q, s, x) * first, p)


def focal_conic(focus: Point, line: Line, ratio: Real) -> Conic:
    need(line.side(focus) and sign(ratio))
    if ratio < 0:
        raise Unclear
    vertex = (focus + line.projection(focus) * ratio) / (1 + ratio)
    return quadratic(lambda x: (x - focus).square() - ratio**2 * (x - line.projection(x)).square(), vertex)


def central_conic(p: Point, q: Point, axis: Real, kind: int, known: Point | None = None) -> Conic:
    """An ellipse for the kind 1 and a hyperbola for −1, with the foci p and q and half the major axis."""
    middle, half = (p + q) / 2, (q - p) / 2
    need(sign(axis) > 0 and sign(axis - half.length()) == kind)
    known = known or middle + (Point(ONE, ZERO) if half.is_zero() else half.unit()) * axis
    level = axis**2 * (axis**2 - half.square())
    return quadratic(lambda x: axis**2 * (x - middle).square() - half.dot(x - middle) ** 2 - level, known)


def written_conic(xx: Real, xy: Real, yy: Real, x: Real, y: Real, one: Real) -> Conic:
    """A conic with real points meets one of many lines through its centre, and a parabola one through any point."""
    c = Conic(xx, xy / 2, yy, Point(x, y) / 2, one, Point(ZERO, ZERO))
    minor = c.xx * c.yy - c.xy * c.xy
    need(sign(one * minor - c.applied(c.linear.left()).dot(c.linear.left())))
    start = center(c) if sign(minor) else c.known
    lines = (Line(start, Point(ONE, ZERO).turned(Real(degrees))) for degrees in range(1, 180, 2))
    found = next((point for line in lines for point in c.meeting(line)), None)
    if found is None:
        need(sign(minor) <= 0)
        raise Unclear
    c.known = found
    return c


def reduced(angle: Angle) -> Angle:
    rest = full_turn(angle).remainder_near(360)
    if not sign(rest):
        return Angle(Real(360 if not angle.period and sign(angle.degrees) > 0 else 0))
    return Angle(rest + 360 if rest < 0 else rest)


def sides(points: tuple[Point, ...]) -> list[tuple[Point, Point]]:
    return list(pairwise((*points, points[0])))


def area(*points: Point) -> Real:
    return sum((p.cross(q) for p, q in sides(points)), ZERO) / 2


def perimeter(*points: Point) -> Real:
    return sum(((q - p).length() for p, q in sides(points)), ZERO)


def tangent_of(angle: Angle) -> Number:
    cosine, sine = cos_sin(angle.degrees)
    need(sign(cosine))
    return Number(sine / cosine)


def oriented(p: Point, q: Point, r: Point) -> Angle:
    own = swept(p - q, r - q)
    return Angle(own + 360 if own < 0 else own)


def collinear(*points: Point) -> bool:
    return not any(turn(*three) for three in combinations(points, 3))


def concyclic(*points: Point) -> bool:
    own = distinct(list(points))
    if len(own) < 3:
        return True
    return bool(turn(*own[:3])) and all(map(around(circumcenter(*own[:3]), own[0]).holds, own[3:]))


def concurrent(*lines: Line) -> bool:
    """A common point is the crossing of any two that cross. Among parallels an end or any point will do."""
    crossings = [lines[0].crossing(line) for line in lines[1:] if not lines[0].is_parallel(line)]
    candidates = crossings[:1] or [lines[0].start, *(end for line in lines for end in line.ends())]
    return any(all(line.holds(point) for line in lines) for point in candidates)


def between(p: Point, q: Point, r: Point) -> bool:
    return not turn(p, q, r) and sign((p - q).dot(r - q)) < 0


def inside(p: Point, *polygon: Point) -> bool:
    if any(map(p.is_at, polygon)) or any(between(a, p, b) for a, b in sides(polygon)):
        return False
    crossed = [(a, b) for a, b in sides(polygon) if (sign(a.y - p.y) > 0) != (sign(b.y - p.y) > 0)]
    return sum(turn(a, b, p) == sign(b.y - a.y) for a, b in crossed) % 2 == 1


def convex(*points: Point) -> bool:
    for index in range(len(points)):
        p, q, *others = points[index:] + points[:index]
        if {turn(p, q, other) for other in others} not in ({1}, {-1}):
            return False
    return True


def side_ratios(*points: Point) -> list[Real]:
    first, second = sides(points[:3]), sides(points[3:])
    need(not any(p.is_at(q) for p, q in first + second))
    return [(p - q).length() / (r - s).length() for (p, q), (r, s) in zip(first, second)]


def are_equal(*values: Real) -> bool:
    return not any(sign(first - second) for first, second in pairwise(values))
