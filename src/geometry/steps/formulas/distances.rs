//! The least distance between two curves, or between a point and a circle.

use super::points::{middle, nearest, squared_radius};
use crate::algebra::poly::Number;
use crate::geometry::steps::canvas::Canvas;
use crate::geometry::steps::object::Object;
use crate::geometry::steps::quantity::Quantity;
use crate::geometry::steps::shapes::{Conic, Extent, Line, Point};

fn larger<C: Canvas>(canvas: &mut C, a: C::N, b: &C::N) -> C::N {
    let gap = a.minus(b);
    a.minus(&gap.times(&canvas.is_negative(&gap)))
}

fn ends<N>(line: &Line<N>) -> &[Point<N>] {
    &line.anchors
        [..[Extent::Whole, Extent::Ray, Extent::Segment].iter().position(|own| *own == line.extent).unwrap_or(0)]
}

fn measured<C: Canvas>(canvas: &mut C, circle: &Conic<C::N>) -> (Point<C::N>, C::N) {
    let square = squared_radius(canvas, circle).unwrap_or(C::N::integer(0));
    (middle(canvas, circle), canvas.root(&square))
}

/// Squared. Unless they cross, it is that of an end from the other, or that of two parallels.
fn of_lines<C: Canvas>(canvas: &mut C, lines: [&Line<C::N>; 2]) -> C::N {
    let (one, (vector, determinant)) = (C::N::integer(1), lines[0].meet(lines[1]));
    if lines.iter().any(|own| own.extent != Extent::Segment) && !canvas.always_vanishes(&determinant) {
        canvas.may_jump_at(&determinant);
    }
    let bounds = lines.into_iter().flat_map(|own| own.bounds_at(&vector, &determinant));
    let cross = bounds
        .fold(one.minus(&canvas.indicator(&determinant)), |all, own| all.times(&one.minus(&canvas.is_negative(&own))));
    let pairs = [lines, [lines[1], lines[0]]]
        .into_iter()
        .flat_map(|[own, other]| ends(own).iter().map(move |end| (end, other)));
    let squares: Vec<C::N> =
        pairs.map(|(end, other)| nearest(canvas, end, other).squared_distance(end).negated()).collect();
    let least = squares.into_iter().reduce(|a, b| larger(canvas, a, &b)).map(|own| own.negated());
    let parallels = || vector.norm().times(&canvas.reciprocal(&lines[0].normal.norm().times(&lines[1].normal.norm())));
    least.unwrap_or_else(parallels).times(&one.minus(&cross))
}

pub fn between<C: Canvas>(canvas: &mut C, first: &Object<C::N>, second: &Object<C::N>) -> Quantity<C::N> {
    let Object::Conic(circle) = second else {
        let (Object::Line(l), Object::Line(m)) = (first, second) else {
            unreachable!("the signature admits no others")
        };
        return Quantity::root(of_lines(canvas, [l, m]));
    };
    let (centre, radius) = measured(canvas, circle);
    let from_centre = |canvas: &mut C, point: &Point<C::N>| canvas.root(&point.squared_distance(&centre));
    // The least and the greatest distance of its points from the centre.
    let (near, far) = match first {
        Object::Point(point) => return Quantity::root(from_centre(canvas, point).minus(&radius).squared()),
        Object::Conic(other) => {
            let (middle, own) = measured(canvas, other);
            let gap = from_centre(canvas, &middle);
            (canvas.root(&gap.minus(&own).squared()), Some(gap.plus(&own)))
        }
        Object::Line(line) => {
            let foot = nearest(canvas, &centre, line);
            let far =
                <&[_; 2]>::try_from(ends(line)).ok().map(|own| own.each_ref().map(|end| from_centre(canvas, end)));
            (from_centre(canvas, &foot), far.map(|[a, b]| larger(canvas, a, &b)))
        }
        _ => unreachable!("the signature admits no others"),
    };
    let gaps = [near.minus(&radius)].into_iter().chain(far.map(|own| radius.minus(&own)));
    let parts: Vec<C::N> = gaps.map(|gap| larger(canvas, gap, &C::N::integer(0))).collect();
    Quantity { sign: 1, ..parts.iter().fold(C::N::integer(0), |sum, own| sum.plus(own)).into() }
}
