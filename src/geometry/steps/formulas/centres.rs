//! The points of a triangle that barycentric coordinates give.

use crate::algebra::poly::Number;
use crate::geometry::steps::canvas::Canvas;
use crate::geometry::steps::shapes::{Point, collinear};

/// That of a corner, from a value for its opposite side and for the two others.
type Weight<N> = fn(&N, &N, &N) -> N;

/// By their numbers in Kimberling's Encyclopedia of Triangle Centers.
pub const NUMBERED: [(usize, &str); 12] = [
    (1, "incenter"),
    (2, "centroid"),
    (3, "circumcenter"),
    (4, "orthocenter"),
    (5, "nine_point_center"),
    (6, "symmedian_point"),
    (7, "gergonne_point"),
    (8, "nagel_point"),
    (9, "mittenpunkt"),
    (10, "spieker_center"),
    (11, "feuerbach_point"),
    (13, "fermat_point"),
];

/// `None` for any other step. The triangle comes last among the points.
pub fn apply<C: Canvas>(canvas: &mut C, name: &str, points: &[Point<C::N>]) -> Option<Point<C::N>> {
    let (first, corners) = (points.first()?, points.last_chunk::<3>()?);
    let turned = |start: usize| [0, 1, 2].map(|step| &corners[(start + step) % 3]);
    let squares = || [0, 1, 2].map(turned).map(|[_, b, c]| b.squared_distance(c));
    let shares = || [0, 1, 2].map(turned).map(|[_, b, c]| collinear(first, b, c));
    let (values, weight): ([C::N; 3], Weight<C::N>) = match name {
        "symmedian_point" => (squares(), |a, _, _| a.clone()),
        "isotomic_conjugate" => (shares(), |_, b, c| b.times(c)),
        "isogonal_conjugate" => {
            let ([u, v, w], [a, b, c]) = (shares(), squares());
            ([a.times(&v).times(&w), b.times(&w).times(&u), c.times(&u).times(&v)], |own, _, _| own.clone())
        }
        "fermat_point" => {
            // The weight a/sin(A + 60°) is a multiple of 1/(√3·bc·cos A + bc·sin A).
            let area = canvas.root(&collinear(&corners[0], &corners[1], &corners[2]).squared());
            let root = canvas.root(&C::N::integer(3));
            ([0, 1, 2].map(turned).map(|[a, b, c]| b.minus(a).dot(&c.minus(a)).times(&root).plus(&area)), |_, b, c| {
                b.times(c)
            })
        }
        _ => {
            let weight: Weight<C::N> = match name {
                "gergonne_point" => |a, b, c| a.plus(b).minus(c).times(&a.plus(c).minus(b)),
                "nagel_point" => |a, b, c| b.plus(c).minus(a),
                "mittenpunkt" => |a, b, c| b.plus(c).minus(a).times(a),
                "spieker_center" => |_, b, c| b.plus(c),
                "feuerbach_point" => |a, b, c| b.plus(c).minus(a).times(&b.minus(c).squared()),
                _ => return None,
            };
            ([0, 1, 2].map(turned).map(|[_, b, c]| canvas.root(&b.squared_distance(c))), weight)
        }
    };
    canvas.require_nonzero(collinear(&corners[0], &corners[1], &corners[2]));
    let weighted =
        [0, 1, 2].map(|own| (&corners[own], weight(&values[own], &values[(own + 1) % 3], &values[(own + 2) % 3])));
    Some(canvas.barycentre(&weighted))
}
