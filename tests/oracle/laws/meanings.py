"""What each row of the table means, by its signature. A list is a choice of results, and a tuple is all of them."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from . import euclid
from .reals import ONE, ZERO, Real, cos_sin, direction, root, sign
from .shapes import Angle, Line, Number, Point, Sum, circle, through, turn

# These take the source of random or given places first.
DRAWN: dict[str, Callable[..., Any]] = {
    "point()": lambda draws: draws.point(),
    "triangle()": lambda draws: euclid.corners(*(draws.point() for _ in range(3))),
    "quadrilateral()": lambda draws: euclid.corners(*(draws.point() for _ in range(4))),
    "square()": lambda draws: euclid.regular(draws.point(), draws.point(), 4),
    "regular_polygon(z)": lambda draws, z: euclid.regular(draws.point(), draws.point(), z),
    "on(l)": lambda draws, line: draws.slide(line),
    "on(c)": lambda draws, c: draws.slide(c),
    "on_sides(P, Q, R, …)": lambda draws, *points: draws.slide(
        [through(p, q, "segment") for p, q in euclid.sides(points)][draws.pick(len(points))]
    ),
    "parameter()": lambda draws: Number(draws.number()),
}
POINTS: dict[str, Callable[..., Any]] = {
    "point(t, u)": lambda t, u: Point(t.value, u.value),
    "triangle(P, Q, R)": euclid.corners,
    "quadrilateral(P, Q, R, S)": euclid.corners,
    "polygon(P, Q, R, …)": lambda *points: points,
    "square(P, Q)": lambda p, q: euclid.regular(p, q, 4)[2:],
    "regular_polygon(P, Q, z)": lambda p, q, z: euclid.regular(p, q, z)[2:],
    "midpoint(P, Q)": lambda p, q: (p + q) / 2,
    "divide(P, Q, t)": lambda p, q, t: p + (q - p) * t.value,
    "translate(P, Q, R)": lambda p, q, r: p + r - q,
    "translate(P, v)": lambda p, v: p + v,
    "foot(P, l)": lambda p, line: euclid.held(line.projection(p), line),
    "closest_point(P, l)": euclid.closest,
    "reflect(P, Q)": lambda p, q: q * 2 - p,
    "reflect(P, l)": lambda p, line: line.mirrored(p),
    "invert(P, k)": euclid.inverse,
    "rotate(P, Q, α)": lambda p, q, angle: q + (p - q).turned(euclid.full_turn(angle)),
    "intersection(l, m)": euclid.common_point,
    "intersection(l, c)": lambda line, c: c.meeting(line),
    "intersection(k, j)": lambda k, j: k.meeting(euclid.radical_axis(k, j)),
    "other_intersection(l, c, P)": euclid.other_point,
    "other_intersection(k, j, P)": lambda k, j, p: euclid.other_point(euclid.radical_axis(k, j), k, p),
    "center(c)": euclid.center,
    "pole(l, c)": euclid.pole,
    "centroid(P, Q, R)": euclid.centroid,
    "orthocenter(P, Q, R)": euclid.orthocenter,
    "circumcenter(P, Q, R)": euclid.circumcenter,
    "incenter(P, Q, R)": euclid.incenter,
    "excenter(P, Q, R)": euclid.excenter,
    "nine_point_center(P, Q, R)": euclid.nine_point_center,
    "triangle_center(P, Q, R, z)": euclid.triangle_center,
}
LINES: dict[str, Callable[..., Any]] = {
    "line(P, Q)": through,
    "line(P, v)": Line,
    "segment(P, Q)": lambda p, q: through(p, q, "segment"),
    "ray(P, Q)": lambda p, q: through(p, q, "ray"),
    "parallel(P, l)": lambda p, line: Line(p, line.along),
    "perpendicular(P, l)": lambda p, line: Line(p, line.along.left()),
    "bisector(P, Q)": euclid.bisector,
    "bisector(P, Q, R)": euclid.halving,
    "bisector(l, m)": euclid.bisectors,
    "external_bisector(P, Q, R)": euclid.outer_halving,
    "trisectors(P, Q, R)": euclid.trisectors,
    "turned_line(P, l, α)": lambda p, line, angle: Line(p, line.along.turned(angle.degrees)),
    "reflect(l, m)": lambda line, m: through(m.mirrored(line.start), m.mirrored(line.at(ONE)), line.extent),
    "polar(P, c)": euclid.polar,
    "radical_axis(k, j)": euclid.radical_axis,
    "tangent(P, c)": euclid.tangents,
    "external_tangent(k, j)": lambda k, j: euclid.common_tangents(k, j, 1),
    "internal_tangent(k, j)": lambda k, j: euclid.common_tangents(k, j, -1),
    "common_tangent(k, j)": lambda k, j: [euclid.common_tangents(k, j, 1), euclid.common_tangents(k, j, -1)],
}
CURVES: dict[str, Callable[..., Any]] = {
    "circle(P, Q)": euclid.around,
    "circle(P, d)": lambda p, d: circle(p, d.value),
    "circle(P, t)": lambda p, t: circle(p, t.value),
    "circle(P, Q, R)": lambda p, q, r: euclid.around(euclid.circumcenter(p, q, r), p),
    "incircle(P, Q, R)": lambda p, q, r: euclid.touching(euclid.incenter(p, q, r), q, r),
    "excircle(P, Q, R)": lambda p, q, r: euclid.touching(euclid.excenter(p, q, r), q, r),
    "tangent_circle(l, m, k)": euclid.tangent_circles,
    "invert(l, k)": euclid.inverse_line,
    "invert(k, j)": lambda k, j: euclid.inverse_curve([k.chord_end(Point(ONE, Real(slope))) for slope in range(4)], j),
    "conic(P, Q, R, S, T)": euclid.five_point_conic,
    "conic(P, l, t)": lambda p, line, t: euclid.focal_conic(p, line, t.value),
    "conic(P, Q, t)": lambda p, q, t: euclid.central_conic(
        p, q, abs(t.value), sign(2 * abs(t.value) - (q - p).length()) or 1
    ),
    "conic(t, u, p, q, r, s)": lambda *numbers: euclid.written_conic(*(own.value for own in numbers)),
    "parabola(P, l)": lambda p, line: euclid.focal_conic(p, line, ONE),
    "ellipse(P, Q, R)": lambda p, q, r: euclid.central_conic(p, q, ((r - p).length() + (r - q).length()) / 2, 1, r),
    "ellipse(P, Q, t)": lambda p, q, t: euclid.central_conic(p, q, t.value, 1),
    "hyperbola(P, Q, R)": lambda p, q, r: euclid.central_conic(
        p, q, abs((r - p).length() - (r - q).length()) / 2, -1, r
    ),
    "hyperbola(P, Q, t)": lambda p, q, t: euclid.central_conic(p, q, t.value, -1),
}
QUANTITIES: dict[str, Callable[..., Any]] = {
    "vector(P, Q)": lambda p, q: Sum(q - p),
    "distance(P, Q)": lambda p, q: Number((q - p).length(), 1),
    "distance(P, l)": lambda p, line: Number((euclid.closest(p, line) - p).length(), 1),
    "radius(k)": lambda k: Number(k.radius, 1),
    "power(P, k)": lambda p, k: Number(k.value(p), 2),
    "area(P, Q, R, …)": lambda *points: Number(sum((p.cross(q) for p, q in euclid.sides(points)), ZERO) / 2, 2),
    "perimeter(P, Q, R, …)": lambda *points: Number(sum(((q - p).length() for p, q in euclid.sides(points)), ZERO), 1),
    "dot(P, Q, R, S)": lambda p, q, r, s: Number((q - p).dot(s - r), 2),
    "dot(v, w)": lambda v, w: Number(v.dot(w), 2),
    "sqrt(t)": lambda t: Number(root(t.value), Fraction(t.dimension) / 2),
    "abs(t)": lambda t: Number(abs(t.value), t.dimension),
    "sign(t)": lambda t: Number(Real(sign(t.value))),
    "x(P)": lambda p: Number(p.x, 1),
    "y(P)": lambda p: Number(p.y, 1),
    "sin(α)": lambda angle: Number(cos_sin(euclid.full_turn(angle))[1]),
    "cos(α)": lambda angle: Number(cos_sin(euclid.full_turn(angle))[0]),
    "tan(α)": euclid.tangent_of,
    "measure(P, Q, R)": lambda p, q, r: Angle(abs(euclid.swept(p - q, r - q))),
    "measure(α)": lambda angle: Angle(abs(euclid.full_turn(angle).remainder_near(360))),
    "reduced_angle(α)": euclid.reduced,
    "arctan(t)": lambda t: Angle(direction(ONE, t.value)),
    "oriented_angle(P, Q, R)": euclid.oriented,
    "degrees(z)": Angle,
    "angle(P, Q, R)": lambda p, q, r: Angle(euclid.swept(p - q, r - q), 360),
    "angle(l, m)": lambda line, m: Angle(euclid.swept(line.along, m.along), 180),
}
STATEMENTS: dict[str, Callable[..., Any]] = {
    "collinear(P, Q, R, …)": euclid.collinear,
    "concyclic(P, Q, R, S, …)": euclid.concyclic,
    "concurrent(l, m, n, …)": euclid.concurrent,
    "parallel(l, m)": lambda line, m: line.is_parallel(m),
    "parallel(P, Q, R, S)": lambda p, q, r, s: through(p, q).is_parallel(through(r, s)),
    "perpendicular(l, m)": lambda line, m: not sign(line.along.dot(m.along)),
    "perpendicular(P, Q, R, S)": lambda p, q, r, s: not sign(through(p, q).along.dot(through(r, s).along)),
    "on(P, l)": lambda p, line: line.holds(p),
    "on(P, c)": lambda p, c: c.holds(p),
    "tangent(l, c)": euclid.line_touches,
    "tangent(k, j)": euclid.circles_touch,
    "midpoint(P, Q, R)": lambda p, q, r: p.is_at((q + r) / 2),
    "between(P, Q, R)": euclid.between,
    "acute(P, Q, R)": lambda p, q, r: all(
        sign((b - a).dot(c - a)) > 0 for a, b, c in ((p, q, r), (q, r, p), (r, p, q))
    ),
    "clockwise(P, Q, R)": lambda p, q, r: turn(p, q, r) < 0,
    "same_side(P, Q, l)": lambda p, q, line: line.side(p) * line.side(q) > 0,
    "opposite_sides(P, Q, l)": lambda p, q, line: line.side(p) * line.side(q) < 0,
    "convex(P, Q, R, …)": euclid.convex,
    "inside(P, Q, R, S, …)": euclid.inside,
    "inside(P, k)": lambda p, k: sign(k.value(p)) < 0,
    "equal_angles(P, Q, R, S, T, U)": lambda p, q, r, s, t, u: (
        not sign((euclid.swept(p - q, r - q) - euclid.swept(s - t, u - t)).remainder_near(180))
    ),
    "similar(P, Q, R, S, T, U)": lambda *points: euclid.are_equal(*euclid.side_ratios(*points)),
    "congruent(P, Q, R, S, T, U)": lambda *points: euclid.are_equal(ONE, *euclid.side_ratios(*points)),
}
MEANINGS: dict[str, Callable[..., Any]] = DRAWN | POINTS | LINES | CURVES | QUANTITIES | STATEMENTS
