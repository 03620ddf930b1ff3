//! The steps that give lines, circles and other conics.

use super::points::{all_points, foot, incentre, length, middle, mirrored, squared_radius};
use crate::algebra::poly::Number;
use crate::geometry::language::Extent;
use crate::geometry::steps::angles::part;
use crate::geometry::steps::canvas::Canvas;
use crate::geometry::steps::object::{Claim, Computed, Object, Turn, complain};
use crate::geometry::steps::operators::turn;
use crate::geometry::steps::shapes::{Conic, Line, Point};

fn around<C: Canvas>(canvas: &mut C, centre: &Point<C::N>, point: &Point<C::N>) -> Conic<C::N> {
    let square = centre.squared_distance(point);
    canvas.require_nonzero(square.clone());
    Conic { anchor: Some(point.clone()), ..Conic::around(centre, &square) }
}

/// The direction of the bisector of the angle from `u` to `v`, or of its supplement if `v` has a negative length.
fn bisecting<C: Canvas>(canvas: &mut C, [u, v]: [&Point<C::N>; 2], [u_length, v_length]: [&C::N; 2]) -> Point<C::N> {
    let sum = u.times(v_length).plus(&v.times(u_length));
    // At a straight angle the two cancel.
    sum.plus(&u.turned().times(&canvas.indicator(&sum.norm())))
}

/// The two common tangents for which the product of the signed radii is `product`.
fn common_tangents<C: Canvas>(
    canvas: &mut C,
    circles: [&Conic<C::N>; 2],
    product: impl Fn(&mut C, &C::N) -> C::N,
) -> [Object<C::N>; 2] {
    let [from, to] = circles.map(|circle| middle(canvas, circle));
    let [own, other] = circles.map(|circle| squared_radius(canvas, circle).unwrap_or(C::N::integer(0)));
    let (gap, along) = (to.minus(&from), own.minus(&product(canvas, &own.times(&other))));
    let (across, scale) =
        (canvas.either_root(&own.times(&gap.norm()).minus(&along.squared())), canvas.reciprocal(&gap.norm()));
    [across.clone(), across.negated()].map(|across| {
        let normal = gap.times(&along).plus(&gap.turned().times(&across));
        Object::Line(Line::with_normal(&from.plus(&normal.times(&scale)), normal))
    })
}

/// Any circle that touches two lines and a circle. Its centre is on a bisector of the lines.
fn tangent_circle<C: Canvas>(canvas: &mut C, l: &Line<C::N>, m: &Line<C::N>, circle: &Conic<C::N>) -> Conic<C::N> {
    let (vertex, square) = (canvas.meet(l, m), squared_radius(canvas, circle).unwrap_or(C::N::integer(0)));
    let ratio = canvas.either_root(&l.normal.norm().times(&m.normal.norm()));
    let direction = l.normal.times(&m.normal.norm()).plus(&m.normal.times(&ratio));
    // At `vertex + t * direction` the squared radius is t² * `growth`.
    let growth = l.normal.dot(&direction).squared().times(&canvas.reciprocal(&l.normal.norm()));
    let offset = vertex.minus(&middle(canvas, circle));
    let (a, b) =
        (direction.norm().minus(&growth), direction.dot(&offset).minus(&canvas.either_root(&square.times(&growth))));
    let root = canvas.either_root(&b.squared().minus(&a.times(&offset.norm().minus(&square))));
    let centre = vertex.plus(&direction.times(&root.minus(&b).times(&canvas.reciprocal(&a))));
    let touching = canvas.meet(l, &l.perpendicular(&centre));
    // The equations also hold for the given circle itself.
    let gap = centre.squared_distance(&middle(canvas, circle));
    canvas.require_nonzero(gap);
    canvas.require(Claim::not_negative([l.bounds(&centre), m.bounds(&centre)].concat()));
    around(canvas, &centre, &touching)
}

/// The image of a line or circle under inversion.
fn inverted<C: Canvas>(canvas: &mut C, curve: &Conic<C::N>, circle: &Conic<C::N>) -> Object<C::N> {
    let Conic { scale, linear, .. } = curve.combine(&circle.pairing(circle), circle, &curve.pairing(circle).scaled(-2));
    let scale = if canvas.always_vanishes(&scale) { C::N::integer(0) } else { scale };
    Object::Conic(Conic { may_be_line: true, ..Conic::circle(scale, linear) })
}

fn through_five<C: Canvas>(canvas: &mut C, points: Vec<Point<C::N>>) -> Conic<C::N> {
    let pair = |[a, b, c, d]: [usize; 4]| {
        Conic::pair(&Line::through(&points[a], &points[b]), &Line::through(&points[c], &points[d]))
    };
    let (first, second) = (pair([0, 1, 2, 3]), pair([0, 2, 1, 3]));
    let conic = first.combine(&second.at(&points[4]), &second, &first.at(&points[4]).negated());
    let anchor = Some(points[0].clone());
    canvas.scene().spread.push(points);
    Conic { anchor, ..conic }
}

fn with_directrix<C: Canvas>(
    canvas: &mut C,
    focus: &Point<C::N>,
    directrix: &Line<C::N>,
    squared_ratio: &C::N,
) -> Conic<C::N> {
    canvas.require_nonzero(directrix.at(focus).times(squared_ratio));
    let point = Conic::around(focus, &C::N::integer(0));
    let conic = point.combine(&directrix.normal.norm(), &Conic::pair(directrix, directrix), &squared_ratio.negated());
    Conic { focus: Some(focus.clone()), ..conic }
}

/// The points whose distances from the foci have a sum or a difference with this square.
fn with_foci<C: Canvas>(canvas: &mut C, [f, g]: [&Point<C::N>; 2], square: &C::N) -> Conic<C::N> {
    canvas.require_nonzero(square.times(&square.minus(&f.squared_distance(g))));
    let [near, far] = [f, g].map(|focus| Conic::around(focus, &square.times(&C::N::fraction(1, 4))));
    let (one, gap) = (C::N::integer(1), far.radical_axis(&near));
    let conic = Conic::pair(&gap, &gap).combine(&one, &near.combine(&one, &far, &one), &square.scaled(-2));
    Conic { focus: Some(f.clone()), ..conic }
}

/// For the coefficients of x², xy, y², x, y and 1.
fn with_coefficients<C: Canvas>(canvas: &mut C, [xx, xy, yy, x, y, one]: [C::N; 6]) -> Conic<C::N> {
    let openness = xy.squared().minus(&xx.times(&yy).scaled(4));
    let mixed = xx.times(&y.squared()).plus(&yy.times(&x.squared())).minus(&xy.times(&x).times(&y));
    let determinant = mixed.plus(&openness.times(&one));
    canvas.require_nonzero(determinant.clone());
    // An ellipse has real points just if its equation has two signs.
    let is_empty = canvas.is_negative(&openness).times(&canvas.is_negative(&determinant.times(&xx)));
    canvas.require(Claim::positive(vec![C::N::integer(1).minus(&is_empty)]));
    Conic { skew: Some([xx.minus(&yy), xy]), ..Conic::circle(yy, Line::new(Point { x, y }, one)) }
}

fn lines<C: Canvas>(
    canvas: &mut C,
    name: &str,
    arguments: &[Object<C::N>],
    wanted: usize,
) -> Computed<Option<Vec<Line<C::N>>>> {
    use Object::{Combination as V, Conic as K, Line as L, Point as P};
    let line = match (name, arguments) {
        ("line", [P(a), P(b)]) => Line::through(a, b),
        ("segment", [P(a), P(b)]) => Line { extent: Extent::Segment, ..Line::through(a, b) },
        ("ray", [P(a), P(b)]) => Line { extent: Extent::Ray, ..Line::through(a, b) },
        ("line", [P(p), V(vector)]) => Line::along(p, vector),
        ("parallel", [P(p), L(l)]) => l.parallel(p),
        ("perpendicular", [P(p), L(l)]) => l.perpendicular(p),
        ("bisector", [P(a), P(b)]) => Line::bisector(a, b),
        ("bisector" | "external_bisector", [P(a), P(vertex), P(c)]) => {
            let (v_length, u_length) = (length(canvas, vertex, c), length(canvas, vertex, a));
            let inner =
                Line::along(vertex, &bisecting(canvas, [&a.minus(vertex), &c.minus(vertex)], [&u_length, &v_length]));
            if name == "external_bisector" { inner.perpendicular(vertex) } else { inner }
        }
        ("bisector", [L(l), L(m)]) => {
            let (vertex, product) = (canvas.meet(l, m), canvas.either_root(&l.normal.norm().times(&m.normal.norm())));
            let first = Line::with_normal(&vertex, l.normal.times(&m.normal.norm()).plus(&m.normal.times(&product)));
            return Ok(Some([first.clone(), first.perpendicular(&vertex)][..wanted.min(2)].to_vec()));
        }
        ("trisectors", [P(a), P(vertex), P(c)]) => {
            let whole = Turn::at(a, vertex, c).unit(canvas);
            let third = part(canvas, &whole, 3);
            let both = [1, 2].map(|count| Line::along(vertex, &a.minus(vertex).rotated(&third.power(count))));
            return Ok(Some(both[..wanted.min(2)].to_vec()));
        }
        ("turned_line", [P(p), L(line), angle]) => {
            let turn = turn(canvas, angle.clone()).or_else(|message| complain(Some(2), message))?;
            Line::with_normal(p, line.normal.rotated(&turn.direction))
        }
        ("reflect", [L(line), L(mirror)]) if line.extent == Extent::Whole => line.mirrored(mirror),
        ("reflect", [L(line), L(mirror)]) => {
            let [a, b] = [0, 1].map(|end| mirrored(canvas, &line.anchors[end], mirror));
            Line { extent: line.extent, ..Line::through(&a, &b) }
        }
        ("polar", [P(p), K(conic)]) => conic.polar(p),
        ("radical_axis", [K(first), K(second)]) => first.radical_axis(second),
        ("tangent", [P(p), K(conic)]) => {
            let first = canvas.touching_point(p, conic);
            let second = (wanted == 2).then(|| canvas.other_crossing(&conic.polar(p), conic, &first, true));
            let tangent = |touching: Point<C::N>| Line { anchors: vec![p.clone()], ..conic.polar(&touching) };
            return Ok(Some([first].into_iter().chain(second).map(tangent).collect()));
        }
        _ => return Ok(None),
    };
    Ok(Some(vec![line]))
}

fn conic<C: Canvas>(canvas: &mut C, name: &str, arguments: &[Object<C::N>]) -> Option<Conic<C::N>> {
    use Object::{Conic as K, Line as L, Number as N, Point as P, Span as D};
    Some(match (name, arguments) {
        ("circle", [P(centre), P(p)]) => around(canvas, centre, p),
        ("circle", [P(centre), D([a, b])]) => {
            canvas.scene().figure.strokes.push([a.clone(), b.clone()]);
            canvas.require_nonzero(a.squared_distance(b));
            let square = canvas.shortened(a.squared_distance(b));
            Conic { anchor: Some(centre.plus(&b.minus(a))), ..Conic::around(centre, &square) }
        }
        ("circle", [P(centre), N(radius)]) => {
            canvas.require_nonzero(radius.square());
            canvas.require(Claim::positive((radius.sign != 1).then(|| radius.value.clone()).into_iter().collect()));
            let anchor = radius.radicands.is_empty().then(|| centre.plus(&Point::integers(1, 0).times(&radius.value)));
            Conic { anchor, ..Conic::around(centre, &canvas.shortened(radius.square())) }
        }
        ("circle", [P(a), P(b), P(c)]) => Conic::through(a, b, c),
        ("incircle" | "excircle", [P(a), P(b), P(c)]) => {
            let centre = incentre(canvas, [a, b, c], name == "excircle");
            let touching = foot(canvas, &centre, &Line::through(a, b));
            canvas.scene().figure.curves.pop();
            around(canvas, &centre, &touching)
        }
        ("tangent_circle", [L(l), L(m), K(circle)]) => tangent_circle(canvas, l, m, circle),
        ("conic", [P(focus), L(directrix), N(ratio)]) => with_directrix(canvas, focus, directrix, &ratio.square()),
        ("conic", [P(f), P(g), N(semiaxis)]) => with_foci(canvas, [f, g], &semiaxis.square().scaled(4)),
        ("conic", [N(xx), N(xy), N(yy), N(x), N(y), N(one)]) => {
            let coefficients = [xx, xy, yy, x, y, one].map(|own| canvas.resolved(own));
            with_coefficients(canvas, coefficients)
        }
        ("conic", _) => through_five(canvas, all_points(arguments)),
        ("parabola", [P(focus), L(directrix)]) => {
            let vertex = focus.midpoint(&canvas.meet(directrix, &directrix.perpendicular(focus)));
            Conic { anchor: Some(vertex), ..with_directrix(canvas, focus, directrix, &C::N::integer(1)) }
        }
        ("ellipse" | "hyperbola", [P(f), P(g), P(p)]) => {
            let (near, far) = (p.squared_distance(f), p.squared_distance(g));
            let mixed = canvas.root(&near.times(&far)).scaled(if name == "ellipse" { 2 } else { -2 });
            Conic { anchor: Some(p.clone()), ..with_foci(canvas, [f, g], &near.plus(&far).plus(&mixed)) }
        }
        ("ellipse" | "hyperbola", [P(f), P(g), N(semiaxis)]) => {
            let square = semiaxis.square().scaled(4);
            let room = square.minus(&f.squared_distance(g)).scaled(if name == "ellipse" { 1 } else { -1 });
            canvas.require(Claim::positive(vec![room]));
            with_foci(canvas, [f, g], &square)
        }
        _ => return None,
    })
}

fn why_no_line(name: &str) -> &'static str {
    match name {
        "polar" | "tangent" => "the point is always the centre of the conic, or the conic is always degenerate",
        "radical_axis" | "common_tangent" | "external_tangent" | "internal_tangent" => {
            "the circles always have the same centre"
        }
        _ => "the points that define it always coincide",
    }
}

pub fn apply<C: Canvas>(
    canvas: &mut C,
    name: &str,
    arguments: &[Object<C::N>],
    wanted: usize,
) -> Computed<Option<Vec<Object<C::N>>>> {
    use Object::{Conic as K, Line as L};
    let signed = |sign: i32| move |canvas: &mut C, square: &C::N| canvas.root(square).scaled(sign);
    let curves = match (name, arguments) {
        ("external_tangent" | "internal_tangent", [K(first), K(second)]) => {
            common_tangents(canvas, [first, second], signed(if name == "external_tangent" { 1 } else { -1 }))
                [..wanted.min(2)]
                .to_vec()
        }
        ("common_tangent", [K(first), K(second)]) if wanted == 4 => {
            [1, -1].map(|sign| common_tangents(canvas, [first, second], signed(sign))).concat()
        }
        ("common_tangent", [K(first), K(second)]) => {
            common_tangents(canvas, [first, second], C::either_root)[..wanted.min(2)].to_vec()
        }
        ("invert", [K(curve), K(circle)]) => vec![inverted(canvas, curve, circle)],
        ("invert", [L(line), K(circle)]) => {
            vec![inverted(canvas, &Conic::circle(C::N::integer(0), line.clone()), circle)]
        }
        _ => match lines(canvas, name, arguments, wanted)? {
            Some(lines) => lines.into_iter().map(L).collect(),
            None => match conic(canvas, name, arguments) {
                Some(conic) => vec![K(conic)],
                None => return Ok(None),
            },
        },
    };
    for curve in &curves {
        if let L(Line { normal, .. }) = curve {
            if normal.x.is_zero() && normal.y.is_zero() && !canvas.is_lenient() {
                return complain(None, format!("this is no line, because {}", why_no_line(name)));
            }
            canvas.require_nonzero(normal.norm());
        }
    }
    canvas.scene().figure.curves.extend_from_slice(&curves);
    Ok(Some(curves))
}
