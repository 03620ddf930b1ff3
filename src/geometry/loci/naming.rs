//! What a traced curve is called.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::landmarks::Landmarks;
use crate::algebra::poly::{Poly, Var};
use crate::algebra::real::{distance, square_root};
use crate::algebra::tower::Chain;
use crate::geometry::figures::Xy;
use crate::geometry::words::curves::{by_degree, measured_circle, number};

/// One curve, with the points that stay in place and lie on it or at its centre.
pub fn whole(curve: &Poly, plane: [Var; 2], noun: &str, marks: &Landmarks) -> String {
    let Landmarks { through, centre, foci, .. } = marks;
    let article = if noun.starts_with(['a', 'e']) { "an" } else { "a" };
    let through = if through.is_empty() { String::new() } else { format!(" through {}", through.join(", ")) };
    let measured = if noun == "circle" { measured_circle(curve, plane) } else { None };
    let around = centre.clone().or(measured.as_ref().map(|([x, y], _)| format!("({x}, {y})")));
    let radius =
        measured.filter(|_| through.is_empty()).map(|(_, square)| format!(" with radius {}", square_root(&square)));
    let article = if around.is_some() && (radius.is_some() || !through.is_empty()) { "the" } else { article };
    let around = around.map(|centre| format!(" around {centre}"));
    let features = match &foci[..] {
        [] if noun != "circle" && curve.degree_in(&plane) == 2 => {
            measured_conic(curve, plane, centre.as_ref()).or(around)
        }
        [] => around,
        [focus] => Some(format!(
            "{} with {} focus {focus}",
            around.unwrap_or_default(),
            if noun == "parabola" { "the" } else { "a" }
        )),
        [first, second, ..] => Some(format!(" with the foci {first} and {second}")),
    };
    format!("{article} {noun}{}{}{through}", features.unwrap_or_default(), radius.unwrap_or_default())
}

/// For a conic whose coefficients are numbers: the focus of a parabola, or else the centre, and the half axes if their
/// squares are fractions.
fn measured_conic(curve: &Poly, plane: [Var; 2], centre: Option<&String>) -> Option<String> {
    let all = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]].map(|powers| number(curve, plane, powers));
    let [Some(xx), Some(xy), Some(yy), Some(x), Some(y), Some(one)] = all else { return None };
    let (two, trace) = (BigRational::from_integer(2.into()), &xx + &yy);
    let minor = &two * &two * &xx * &yy - &xy * &xy;
    let [u, v] = [&xy * &y - &two * &yy * &x, &xy * &x - &two * &xx * &y];
    if minor.is_zero() {
        // As complex numbers, the two conditions on a focus are one linear equation.
        let [p, q] = [&x * &x - &y * &y - &two * &two * &one * (&xx - &yy), &two * (&x * &y - &two * &one * &xy)];
        let size = Some(-(&u * &u + &v * &v) * &two).filter(|own| !own.is_zero())?;
        let (across, up) = (-(&p * &u + &q * &v) / &size, (&p * &v - &q * &u) / &size);
        return Some(format!(" with the focus ({across}, {up})"));
    }
    let (u, v) = (u / &minor, v / &minor);
    let level = -(one + (x * &u + y * &v) / &two);
    let spread = square_root(&(&trace * &trace - &minor)).parse::<BigRational>().ok().filter(|_| !level.is_zero());
    let axes = spread.map(|own| {
        let mut squares = [&trace - &own, &trace + &own].map(|own| &two * &level / own);
        squares.sort();
        format!(" with the half axes {} and {}", square_root(&squares[1]), square_root(&squares[0].abs()))
    });
    Some(format!(" around {}{}", centre.cloned().unwrap_or(format!("({u}, {v})")), axes.unwrap_or_default()))
}

/// For an equation of so many conjugate curves, of which one figure may know only some.
pub fn within(curve: &Poly, plane: [Var; 2], chain: &Chain, count: u32) -> String {
    let (degree, [x, y]) = (curve.degree_in(&plane), plane.map(|var| Poly::var(curve.ring(), var)));
    // Conics are circles if no rotation changes the terms of the highest degree.
    let turned = &(&x * &curve.derivative(plane[1])) - &(&y * &curve.derivative(plane[0]));
    let noun = match degree / count {
        1 => "line".to_owned(),
        2 if chain.reduced(&turned).degree_in(&plane) < degree => "circle".to_owned(),
        2 => "conic".to_owned(),
        each => by_degree(each),
    };
    format!("a {noun}, or else {}, within this curve", if count == 2 { "two" } else { "several" })
}

/// Whether a path within a pair of lines has pieces on both.
pub fn has_both_lines(arcs: &[Vec<Xy>]) -> bool {
    let places: Vec<Xy> =
        arcs.iter().flat_map(|arc| [0, arc.len() / 3, arc.len() - 1].map(|index| arc[index])).collect();
    let leaves = |arc: &Vec<Xy>, &to: &Xy| {
        let (from, along) = (arc[arc.len() / 3], arc[arc.len() / 3 + 1]);
        let area = (along[0] - from[0]) * (to[1] - from[1]) - (along[1] - from[1]) * (to[0] - from[0]);
        let lengths = [distance(from, along), distance(from, to)];
        lengths.iter().all(|own| *own > 1e-6 * distance(from, [0.0; 2])) && area.abs() > 1e-3 * lengths[0] * lengths[1]
    };
    arcs.iter().any(|arc| places.iter().any(|to| leaves(arc, to)))
}
