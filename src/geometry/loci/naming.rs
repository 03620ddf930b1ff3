//! What a traced curve is called.

use super::landmarks::Landmarks;
use crate::algebra::poly::{Poly, Var};
use crate::algebra::real::{distance, square_root};
use crate::algebra::tower::Chain;
use crate::geometry::figures::Xy;
use crate::geometry::words::curves::{by_degree, measured_circle};

/// One curve, with the points that stay in place and lie on it or at its centre.
pub fn whole(curve: &Poly, plane: [Var; 2], noun: &str, Landmarks { through, centre }: Landmarks) -> String {
    let article = if noun.starts_with(['a', 'e']) { "an" } else { "a" };
    let through = if through.is_empty() { String::new() } else { format!(" through {}", through.join(", ")) };
    let measured = if noun == "circle" { measured_circle(curve, plane) } else { None };
    let around = centre.or(measured.as_ref().map(|([x, y], _)| format!("({x}, {y})")));
    let radius =
        measured.filter(|_| through.is_empty()).map(|(_, square)| format!(" with radius {}", square_root(&square)));
    let article = if around.is_some() && (radius.is_some() || !through.is_empty()) { "the" } else { article };
    let around = around.map(|centre| format!(" around {centre}"));
    format!("{article} {noun}{}{}{through}", around.unwrap_or_default(), radius.unwrap_or_default())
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
