//! The predicates.

use itertools::Itertools;

use super::points::{all_points, convex, sides};
use crate::algebra::poly::Number;
use crate::geometry::steps::canvas::Canvas;
use crate::geometry::steps::object::{Claim, Object};
use crate::geometry::steps::shapes::{Conic, Line, Point, angle, collinear};

/// Up to this many items, every choice of them is stated. More are compared with the first that differ.
const FEW: usize = 6;

pub fn triples<T>(items: &[T]) -> impl Iterator<Item = [&T; 3]> {
    items.iter().array_combinations()
}

/// 1 if all vanish, and otherwise 0.
fn all_zero<C: Canvas>(canvas: &mut C, values: impl IntoIterator<Item = C::N>) -> C::N {
    values.into_iter().fold(C::N::integer(1), |all, value| all.times(&canvas.indicator(&value)))
}

/// The first item whose `measure` is not zero, or else the last. `blend` goes from its first to its second by a share.
fn first_with<C: Canvas, T: Clone>(
    canvas: &mut C,
    items: &[T],
    measure: impl Fn(&T) -> C::N,
    blend: impl Fn(&T, &T, &C::N) -> T,
) -> T {
    let (last, earlier) = (items[items.len() - 1].clone(), items[..items.len() - 1].iter().rev());
    earlier.fold(last, |later, item| blend(item, &later, &canvas.indicator(&measure(item))))
}

fn without_zeros<N: Number>(values: impl Iterator<Item = N>) -> Vec<N> {
    values.filter(|value| !value.is_zero()).collect()
}

fn on_one_line<C: Canvas>(canvas: &mut C, points: &[Point<C::N>]) -> Vec<C::N> {
    if points.len() <= FEW {
        return triples(points).map(|[a, b, c]| collinear(a, b, c)).collect();
    }
    let second = first_with(canvas, &points[1..], |own| own.squared_distance(&points[0]), Point::towards);
    without_zeros(points[2..].iter().map(|own| collinear(&points[0], &second, own)))
}

fn on_one_circle<C: Canvas>(canvas: &mut C, points: &[Point<C::N>]) -> Claim<C::N> {
    let first = &points[0];
    canvas.scene().figure.curves.push(Object::Conic(Conic::through(first, &points[1], &points[2])));
    let second = first_with(canvas, &points[1..], |own| own.squared_distance(first), Point::towards);
    let third = first_with(canvas, &points[2..], |own| collinear(first, &second, own), Point::towards);
    let circle = Conic::through(first, &second, &third);
    let equations = match points.len() <= FEW {
        true => points.iter().array_combinations().map(|[a, b, c, d]| Conic::through(a, b, c).at(d)).collect(),
        false => without_zeros(points[2..].iter().map(|own| circle.at(own))),
    };
    // The equations also hold for points of one line, and three of those lie on no circle.
    let is_flat = canvas.indicator(&circle.scale);
    let gaps =
        points[2..].iter().map(|own| is_flat.times(&own.squared_distance(first).times(&own.squared_distance(&second))));
    let are_two = all_zero(canvas, gaps);
    Claim { exclusions: vec![C::N::integer(1).minus(&are_two)], ..Claim::zero(equations) }
}

fn through_one_point<C: Canvas>(canvas: &mut C, lines: &[Line<C::N>]) -> Claim<C::N> {
    let (first, one) = (&lines[0], C::N::integer(1));
    let blend = |a: &Line<C::N>, b: &Line<C::N>, share: &C::N| a.combine(&one.minus(share), b, share);
    let across = first_with(canvas, &lines[1..], |own| first.normal.cross(&own.normal), blend);
    let equations = match lines.len() <= FEW {
        true => triples(lines).map(|[a, b, c]| a.concurrent(b, c)).collect(),
        false => without_zeros(lines[1..].iter().map(|own| first.concurrent(&across, own))),
    };
    // The equations also hold for parallels, which have a common point only if they are one line.
    let (vector, determinant) = first.meet(&across);
    let are_parallel = canvas.indicator(&determinant);
    let gaps = lines[1..].iter().map(|own| are_parallel.times(&first.meet(own).0.norm()));
    let exclusions = vec![one.minus(&all_zero(canvas, gaps))];
    let mut bounds: Vec<C::N> = lines.iter().flat_map(|own| own.bounds_at(&vector, &determinant)).collect();
    // On one line, rays have a common point unless two of them face away from each other.
    for pair in lines.iter().array_combinations::<2>() {
        for ((a, u), (b, v)) in pair[0].rays().flat_map(|own| pair[1].rays().map(move |other| (own.clone(), other))) {
            let [opposed, behind] =
                [u.dot(&v), b.minus(a).dot(&u)].map(|own| canvas.is_negative(&are_parallel.times(&own)));
            bounds.push(opposed.times(&behind).negated());
        }
    }
    Claim { exclusions, not_negative: bounds, ..Claim::zero(equations) }
}

fn touches<C: Canvas>(canvas: &mut C, line: &Line<C::N>, conic: &Conic<C::N>) -> Claim<C::N> {
    let direction = line.normal.turned();
    // Along an asymptote the equation holds too, although the line has no point on the curve.
    let exclusions = (!conic.is_circle()).then(|| canvas.indicator(&conic.leading(&direction))).into_iter().collect();
    let (vector, determinant) = line.meet(&conic.diameter(&direction));
    let not_negative = line.bounds_at(&vector, &determinant);
    Claim { exclusions, not_negative, ..Claim::zero(vec![conic.touches_line(line)]) }
}

/// 1 inside a polygon, −1 outside, and 0 on a side. This counts the sides that cross the ray from the point
/// away from the first corner; a corner on that ray's line counts as lying to its right.
fn enclosure<C: Canvas>(canvas: &mut C, point: &Point<C::N>, corners: &[Point<C::N>]) -> C::N {
    let (one, mut enclosure) = (C::N::integer(1), C::N::integer(-1));
    for (from, to) in sides(corners) {
        let [was_left, is_left] = [from, to].map(|own| {
            if own == &corners[0] { C::N::integer(0) } else { canvas.is_negative(&collinear(point, &corners[0], own)) }
        });
        let (passage, turn) = (is_left.minus(&was_left), collinear(from, to, point));
        let crosses = passage.times(&passage.plus(&canvas.sign(&turn))).halved();
        let is_in_line = canvas.indicator(&turn);
        let is_beyond = canvas.is_negative(&is_in_line.times(&point.minus(from).dot(&to.minus(point))));
        let is_off = one.minus(&is_in_line).plus(&is_beyond);
        enclosure = enclosure.times(&one.minus(&crosses.scaled(2))).times(&is_off);
    }
    enclosure
}

pub fn apply<C: Canvas>(canvas: &mut C, name: &str, arguments: &[Object<C::N>]) -> Claim<C::N> {
    use Object::{Conic as K, Line as L, Point as P};
    let points = all_points(arguments);
    let squared_sides =
        |corners: &[Point<C::N>]| sides(corners).map(|(a, b)| a.squared_distance(b)).collect::<Vec<_>>();
    Claim::zero(match (name, arguments) {
        ("equal_angles", [P(a), P(b), P(c), P(d), P(e), P(f)]) => vec![angle(a, b, c).cross(&angle(d, e, f))],
        ("collinear", _) => on_one_line(canvas, &points),
        ("concyclic", _) => return on_one_circle(canvas, &points),
        ("concurrent", _) => {
            let lines = arguments.iter().filter_map(|own| if let L(line) = own { Some(line.clone()) } else { None });
            return through_one_point(canvas, &lines.collect::<Vec<_>>());
        }
        ("parallel", [L(l), L(m)]) => vec![l.normal.cross(&m.normal)],
        ("perpendicular", [L(l), L(m)]) => vec![l.normal.dot(&m.normal)],
        ("parallel", [P(a), P(b), P(c), P(d)]) => vec![b.minus(a).cross(&d.minus(c))],
        ("perpendicular", [P(a), P(b), P(c), P(d)]) => vec![b.minus(a).dot(&d.minus(c))],
        ("on", [P(p), L(line)]) => return Claim::zero(vec![line.at(p)]).and(Claim::not_negative(line.bounds(p))),
        ("on", [P(p), K(conic)]) => vec![conic.at(p)],
        ("tangent", [L(line), K(conic)]) => return touches(canvas, line, conic),
        ("tangent", [K(first), K(second)]) => {
            // The equation also holds for a circle and itself, and for two parallels.
            let Line { normal, offset, .. } = first.radical_axis(second);
            let exclusions = vec![all_zero(canvas, [normal.norm(), offset])];
            return Claim { exclusions, ..Claim::zero(vec![first.touches(second)]) };
        }
        ("midpoint", [P(middle), P(a), P(b)]) => middle.coincides(&a.midpoint(b)),
        ("between", [P(a), P(p), P(b)]) => {
            return Claim::zero(vec![collinear(a, p, b)]).and(Claim::positive(vec![p.minus(a).dot(&b.minus(p))]));
        }
        ("acute", [P(a), P(b), P(c)]) => {
            return Claim::positive([(c, a, b), (a, b, c), (b, c, a)].map(|(p, q, r)| angle(p, q, r).x).into());
        }
        ("clockwise", [P(a), P(b), P(c)]) => return Claim::positive(vec![collinear(a, b, c).negated()]),
        ("same_side", [P(p), P(q), L(line)]) => return Claim::positive(vec![line.at(p).times(&line.at(q))]),
        ("opposite_sides", [P(p), P(q), L(line)]) => {
            return Claim::positive(vec![line.at(p).times(&line.at(q)).negated()]);
        }
        ("convex", _) => return convex(&points),
        ("inside", [P(p), K(circle)]) => return Claim::positive(vec![circle.at(p).times(&circle.scale).negated()]),
        ("inside", [P(p), _, _, _]) => {
            let turns: Vec<C::N> = sides(&points[1..]).map(|(a, b)| collinear(a, b, p)).collect();
            return Claim::positive(turns[1..].iter().map(|turn| turn.times(&turns[0])).collect());
        }
        ("inside", [P(p), ..]) => return Claim::positive(vec![enclosure(canvas, p, &points[1..])]),
        ("similar" | "congruent", _) => {
            let (first, second) = (squared_sides(&points[..3]), squared_sides(&points[3..]));
            match name {
                "similar" => {
                    [1, 2].map(|side| first[0].times(&second[side]).minus(&second[0].times(&first[side]))).into()
                }
                _ => first.iter().zip(&second).map(|(own, other)| own.minus(other)).collect(),
            }
        }
        _ => unreachable!("every row has a case"),
    })
}
