//! How well a figure can be read, and how typical it is.

use super::sample::{SampleFigure, Xy};
use crate::algebra::real::distance;
use crate::geometry::circuit::{Circuit, Freedom};

/// The gap between points that is enough, as a share of the figure's size.
const GAP: f64 = 0.1;

/// From 1 down to nearly 0. What a figure cannot help costs every figure the same.
fn enough(value: f64, wanted: f64) -> f64 {
    0.01 + (value.abs() / wanted).min(1.0)
}

/// Low for a thin, isosceles or right triangle.
fn typical(corners: [Xy; 3]) -> f64 {
    let sides = [0, 1, 2].map(|corner| distance(corners[(corner + 1) % 3], corners[(corner + 2) % 3]));
    let at = |corner: usize| {
        let [a, b, c] = [0, 1, 2].map(|step| sides[(corner + step) % 3]);
        let cosine = (b * b + c * c - a * a) / (2.0 * b * c);
        enough(cosine, 0.15)
            * enough((b - c) / (b + c), 0.05)
            * enough(1.0 - cosine, 0.17)
            * if cosine < 0.0 { 0.7 } else { 1.0 }
    };
    at(0) * at(1) * at(2)
}

/// The diagonal of the box around the points.
pub fn size(points: &[Xy]) -> f64 {
    let corner = |pick: fn(f64, f64) -> f64| {
        [0, 1].map(|axis| points.iter().map(|point| point[axis]).reduce(pick).unwrap_or(0.0))
    };
    distance(corner(f64::min), corner(f64::max))
}

/// The first three free points, which are best shown as a typical triangle too.
fn free_corners(circuit: &Circuit) -> Option<[usize; 3]> {
    let slides =
        |name: &Option<String>| circuit.sources.iter().any(|own| own.freedom == Freedom::Slide && own.name == *name);
    let spots = circuit.spots.iter().enumerate();
    let mut free = spots.filter(|(_, spot)| spot.is_given && !slides(&spot.name)).map(|(index, _)| index);
    Some([free.next()?, free.next()?, free.next()?])
}

pub fn clarity(circuit: &Circuit, seen: &SampleFigure) -> f64 {
    let (points, size) = (&seen.points, size(&seen.points));
    let pairs = (0..points.len()).flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
    // Points that are one in the whole family cost nothing. An unnamed point is not tested against all others.
    let is_apart = |pair: &[usize; 2]| match circuit.pairs.binary_search(pair) {
        Ok(_) => !seen.signs.merged.contains(pair),
        Err(_) => distance(points[pair[0]], points[pair[1]]) > 4.0 * seen.error + 1e-13 * size,
    };
    let gap = pairs.filter(is_apart).map(|[a, b]| distance(points[a], points[b])).fold(size, f64::min);
    let free = circuit.triangles.is_empty().then(|| free_corners(circuit)).flatten();
    let shapes: f64 = circuit.triangles.iter().chain(&free).map(|own| typical(own.map(|spot| points[spot]))).product();
    let shapes = (1..circuit.triangles.len().min(3)).fold(shapes, |shapes, _| shapes.sqrt());
    let is_upright = circuit.triangles.first().is_none_or(|&[a, _, c]| points[c][1] >= points[a][1]);
    let shapes = if is_upright { shapes } else { 0.6 * shapes };
    let score = (gap / size / GAP).min(1.0) * shapes * (seen.contrast * 1e-10).min(1.0).sqrt();
    if score.is_finite() { score } else { 0.0 }
}
