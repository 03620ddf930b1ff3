//! The steps that give points.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::centres::{self, NUMBERED};
use crate::algebra::poly::Number;
use crate::geometry::language::Extent;
use crate::geometry::steps::angles::{TOO_FINE, direction};
use crate::geometry::steps::canvas::Canvas;
use crate::geometry::steps::object::{Claim, Computed, Object, complain};
use crate::geometry::steps::operators::turn;
use crate::geometry::steps::shapes::{Conic, Line, Point, collinear};

pub fn all_points<N: Number>(arguments: &[Object<N>]) -> Vec<Point<N>> {
    arguments
        .iter()
        .filter_map(|argument| if let Object::Point(point) = argument { Some(point.clone()) } else { None })
        .collect()
}

/// The corners are in convex position, in this order, just if every three of them turn the same way.
pub fn convex<N: Number>(corners: &[Point<N>]) -> Claim<N> {
    let turns: Vec<N> = corners.iter().array_combinations().map(|[a, b, c]| collinear(a, b, c)).collect();
    let others = if turns.len() > 1 { &turns[1..] } else { &turns[..] };
    Claim::positive(others.iter().map(|turn| turn.times(&turns[0])).collect())
}

/// Each corner with the next.
pub fn sides<N>(corners: &[Point<N>]) -> impl Iterator<Item = (&Point<N>, &Point<N>)> {
    corners.iter().zip(corners.iter().cycle().skip(1))
}

pub fn foot<C: Canvas>(canvas: &mut C, point: &Point<C::N>, line: &Line<C::N>) -> Point<C::N> {
    let (dropped, foot) = (line.perpendicular(point), canvas.meet(line, &line.perpendicular(point)));
    let anchors = vec![point.clone(), foot.clone()];
    canvas.scene().figure.curves.push(Object::Line(Line { anchors, extent: Extent::Segment, ..dropped }));
    foot
}

/// The point of a line, ray or segment that is nearest to `point`.
pub fn nearest<C: Canvas>(canvas: &mut C, point: &Point<C::N>, line: &Line<C::N>) -> Point<C::N> {
    let ends = line.anchors.iter().zip(line.bounds(point));
    ends.fold(foot(canvas, point, line), |nearest, (end, ahead)| nearest.towards(end, &canvas.is_negative(&ahead)))
}

/// The image in a line, with nothing drawn.
pub fn mirrored<C: Canvas>(canvas: &mut C, point: &Point<C::N>, mirror: &Line<C::N>) -> Point<C::N> {
    point.mirrored(&canvas.meet(mirror, &mirror.perpendicular(point)))
}

pub fn centre<C: Canvas>(canvas: &mut C, conic: &Conic<C::N>) -> Point<C::N> {
    canvas.meet(&conic.diameter(&Point::integers(1, 0)), &conic.diameter(&Point::integers(0, 1)))
}

/// The centre of a circle, without new arithmetic if it was drawn from that.
pub fn middle<C: Canvas>(canvas: &mut C, circle: &Conic<C::N>) -> Point<C::N> {
    circle.focus.clone().unwrap_or_else(|| centre(canvas, circle))
}

pub fn squared_radius<C: Canvas>(canvas: &mut C, circle: &Conic<C::N>) -> Option<C::N> {
    canvas.divide(&circle.pairing(circle), &circle.scale.squared().scaled(4))
}

pub fn length<C: Canvas>(canvas: &mut C, a: &Point<C::N>, b: &Point<C::N>) -> C::N {
    canvas.root(&a.squared_distance(b))
}

/// The incentre, or with `is_outer` the excentre opposite `a`.
pub fn incentre<C: Canvas>(canvas: &mut C, [a, b, c]: [&Point<C::N>; 3], is_outer: bool) -> Point<C::N> {
    canvas.require_nonzero(collinear(a, b, c));
    let first = length(canvas, b, c).scaled(if is_outer { -1 } else { 1 });
    let weighted = [(a, first), (b, length(canvas, a, c)), (c, length(canvas, a, b))];
    canvas.barycentre(&weighted)
}

fn outlined<C: Canvas>(canvas: &mut C, corners: Vec<Point<C::N>>) -> Vec<Point<C::N>> {
    canvas.scene().figure.strokes.extend(sides(&corners).map(|(a, b)| [a.clone(), b.clone()]));
    canvas.scene().polygons.push(corners.clone());
    corners
}

/// The corners of a regular polygon that goes anticlockwise from `given`, or from two free points.
fn regular<C: Canvas>(canvas: &mut C, given: &[Point<C::N>], wanted: usize) -> Computed<Vec<Point<C::N>>> {
    let count = (given.len() + wanted) as i64;
    let mut corners = if given.is_empty() { vec![canvas.free_point(), canvas.free_point()] } else { given.to_vec() };
    let Some(bend) = direction(canvas, &BigRational::new(360.into(), count.into())) else {
        return complain(None, TOO_FINE);
    };
    let side = corners[1].minus(&corners[0]);
    canvas.require_nonzero(side.norm());
    for step in 1..count - 1 {
        let next = corners[corners.len() - 1].plus(&side.rotated(&bend.power(step)));
        corners.push(canvas.short_point(next));
    }
    Ok(outlined(canvas, corners).split_off(given.len()))
}

/// Any point of the boundary of a polygon. Each choice halves the sides that are left.
fn on_sides<C: Canvas>(canvas: &mut C, corners: &[Point<C::N>]) -> Point<C::N> {
    let mut left: Vec<[Point<C::N>; 2]> = sides(corners).map(|(a, b)| [a.clone(), b.clone()]).collect();
    left.iter().for_each(|[a, b]| canvas.require_nonzero(a.squared_distance(b)));
    while left.len() > 1 {
        let share = canvas.either_root(&C::N::integer(1)).plus(&C::N::integer(1)).halved();
        let either =
            |pair: &[[Point<C::N>; 2]]| [0, 1].map(|end| pair[0][end].towards(&pair[pair.len() - 1][end], &share));
        left = left.chunks(2).map(either).collect();
    }
    let side = Line { extent: Extent::Segment, ..Line::through(&left[0][0], &left[0][1]) };
    let point = canvas.slide_on_line(&side);
    canvas.require(Claim::not_negative(side.bounds(&point)));
    point
}

/// A curve and a conic with the common points of these two. The conic is a circle if either is.
fn crossing_pair<C: Canvas>(canvas: &mut C, first: &Object<C::N>, second: &Conic<C::N>) -> (Object<C::N>, Conic<C::N>) {
    match first {
        Object::Conic(circle) if second.may_be_line && !circle.may_be_line => {
            (Object::Conic(second.clone()), circle.clone())
        }
        Object::Conic(other) if second.may_be_line => {
            let (one, is_line) = (C::N::integer(1), canvas.indicator(&second.scale));
            let are_lines = is_line.times(&canvas.indicator(&other.scale));
            let Conic { scale, linear, .. } = second.combine(&one, other, &is_line);
            let chord = other.radical_axis(second).combine(&one, &other.linear, &are_lines);
            (Object::Line(chord), Conic { may_be_line: true, ..Conic::circle(scale, linear) })
        }
        _ => (first.clone(), second.clone()),
    }
}

fn crossings<C: Canvas>(canvas: &mut C, first: &Object<C::N>, second: &Conic<C::N>, wanted: usize) -> Vec<Point<C::N>> {
    let (first, conic) = crossing_pair(canvas, first, second);
    let point = canvas.crossing(&first, &conic, wanted != 2);
    let other = (wanted == 2).then(|| canvas.other_crossing(&chord_line(&first, &conic), &conic, &point, true));
    [point].into_iter().chain(other).collect()
}

/// The line that holds the common points.
pub fn chord_line<N: Number>(first: &Object<N>, conic: &Conic<N>) -> Line<N> {
    match first {
        Object::Conic(circle) => circle.radical_axis(conic),
        Object::Line(line) => line.clone(),
        _ => unreachable!("the signature admits only curves"),
    }
}

fn inverse<C: Canvas>(canvas: &mut C, point: &Point<C::N>, circle: &Conic<C::N>) -> Point<C::N> {
    if circle.may_be_line {
        // For a line this is the mirror image.
        let normal = circle.gradient(point);
        return point.minus(&normal.times(&circle.at(point).scaled(2).times(&canvas.reciprocal(&normal.norm()))));
    }
    let centre = middle(canvas, circle);
    canvas.meet(&Line::through(&centre, point), &circle.polar(point))
}

pub fn apply<C: Canvas>(
    canvas: &mut C,
    name: &str,
    arguments: &[Object<C::N>],
    wanted: usize,
) -> Computed<Option<Vec<Point<C::N>>>> {
    use Object::{Conic as K, Line as L};
    let points = match (name, arguments) {
        ("triangle" | "quadrilateral", _) => {
            let free = (0..if name == "triangle" { 3 } else { 4 }).map(|_| canvas.free_point());
            let corners = if arguments.is_empty() { free.collect() } else { all_points(arguments) };
            canvas.scene().spread.push(corners.clone());
            outlined(canvas, corners)
        }
        ("polygon" | "convex_polygon", [Object::Number(_)]) => {
            let corners: Vec<_> = (0..wanted).map(|_| canvas.free_point()).collect();
            canvas.scene().spread.push(corners.clone());
            if name == "convex_polygon" {
                canvas.require(convex(&corners));
            }
            outlined(canvas, corners)
        }
        ("square" | "regular_polygon", _) => regular(canvas, &all_points(arguments), wanted)?,
        ("polygon", _) => outlined(canvas, all_points(arguments)),
        ("intersection", [first, K(conic)]) => crossings(canvas, first, conic, wanted),
        _ => match single(canvas, name, arguments)? {
            Some(point) => vec![point],
            None => return Ok(None),
        },
    };
    let points: Vec<_> = points.into_iter().map(|point| canvas.short_point(point)).collect();
    if matches!(name, "on" | "foot" | "intersection" | "other_intersection") {
        let lines = arguments.iter().filter_map(|argument| if let L(line) = argument { Some(line) } else { None });
        canvas.require(Claim::not_negative(
            lines.flat_map(|line| points.iter().flat_map(|point| line.bounds(point))).collect(),
        ));
    }
    Ok(Some(points))
}

fn single<C: Canvas>(canvas: &mut C, name: &str, arguments: &[Object<C::N>]) -> Computed<Option<Point<C::N>>> {
    use Object::{Combination as V, Conic as K, Line as L, Number as N, Point as P};
    Ok(Some(match (name, arguments) {
        ("point", []) => canvas.free_point(),
        ("point", [N(x), N(y)]) => {
            let point = Point { x: canvas.resolved(x), y: canvas.resolved(y) };
            let point = canvas.short_point(point);
            canvas.scene().figure.given.push(point.clone());
            point
        }
        ("on", [L(line)]) => canvas.slide_on_line(line),
        ("on", [K(conic)]) => canvas.slide_on_conic(conic),
        ("on_sides", _) => on_sides(canvas, &all_points(arguments)),
        ("midpoint", [P(a), P(b)]) => a.midpoint(b),
        ("divide", [P(a), P(b), N(share)]) => a.towards(b, &canvas.resolved(share)),
        ("translate", [P(p), P(from), P(to)]) => p.plus(&to.minus(from)),
        ("translate", [P(p), V(vector)]) => p.plus(vector),
        ("foot", [P(p), L(line)]) => foot(canvas, p, line),
        ("closest_point", [P(p), L(line)]) => nearest(canvas, p, line),
        ("reflect", [P(p), P(centre)]) => p.mirrored(centre),
        ("reflect", [P(p), L(line)]) => p.mirrored(&foot(canvas, p, line)),
        ("invert", [P(p), K(circle)]) => inverse(canvas, p, circle),
        ("rotate", [P(p), P(centre), angle]) => {
            let turn = turn(canvas, angle.clone()).or_else(|message| complain(Some(2), message))?;
            centre.plus(&p.minus(centre).rotated(&turn.unit(canvas)))
        }
        ("intersection", [L(l), L(m)]) => canvas.meet(l, m),
        ("other_intersection", [L(line), K(conic), P(known)]) => canvas.other_crossing(line, conic, known, false),
        ("other_intersection", [K(first), K(second), P(known)]) if first.is_circle() => {
            canvas.other_crossing(&first.radical_axis(second), first, known, false)
        }
        ("other_intersection", [first, K(second), P(known)]) => {
            let (first, conic) = crossing_pair(canvas, first, second);
            canvas.other_crossing(&chord_line(&first, &conic), &conic, known, false)
        }
        ("center", [K(conic)]) => centre(canvas, conic),
        ("pole", [L(line), K(conic)]) => {
            let on_line = foot(canvas, &Point::integers(0, 0), line);
            canvas.meet(&conic.polar(&on_line), &conic.diameter(&line.normal.turned()))
        }
        ("centroid", [P(a), P(b), P(c)]) => a.plus(b).plus(c).times(&C::N::fraction(1, 3)),
        ("orthocenter", [P(a), P(b), P(c)]) => canvas.meet(&Line::altitude(c, a, b), &Line::altitude(a, b, c)),
        ("circumcenter", [P(a), P(b), P(c)]) => canvas.meet(&Line::bisector(a, b), &Line::bisector(a, c)),
        ("nine_point_center", [P(a), P(b), P(c)]) => {
            let (first, second, third) = (a.midpoint(b), a.midpoint(c), b.midpoint(c));
            canvas.meet(&Line::bisector(&second, &third), &Line::bisector(&first, &second))
        }
        ("incenter" | "excenter", [P(a), P(b), P(c)]) => incentre(canvas, [a, b, c], name == "excenter"),
        ("triangle_center", [corners @ .., N(index)]) => {
            let index = index.rational().filter(BigRational::is_integer).and_then(|index| index.to_usize());
            match NUMBERED.iter().find(|own| Some(own.0) == index) {
                Some((_, name)) => return single(canvas, name, corners),
                None => return complain(Some(3), "the centres with the numbers 1 to 11, and 13, are supported"),
            }
        }
        _ => return Ok(centres::apply(canvas, name, &all_points(arguments))),
    }))
}
