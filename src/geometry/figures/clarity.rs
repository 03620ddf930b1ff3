//! How well a figure can be read, and how typical it is.

use super::sample::{Sighting, Xy};
use crate::construction::circuit::Model;

/// The gap between points that is enough, as a share of the figure's size.
const GAP: f64 = 0.1;

fn distance(a: Xy, b: Xy) -> f64 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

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

pub fn clarity(model: &Model, seen: &Sighting) -> f64 {
    let (points, size) = (&seen.points, size(&seen.points));
    let pairs =
        (0..points.len()).flat_map(|later| (0..later).map(move |earlier| distance(points[earlier], points[later])));
    let gap = pairs.filter(|&gap| gap > 4.0 * seen.error + 1e-13 * size).fold(size, f64::min);
    let shapes: f64 = model.triangles.iter().map(|corners| typical(corners.map(|spot| points[spot]))).product();
    let shapes = (1..model.triangles.len().min(3)).fold(shapes, |shapes, _| shapes.sqrt());
    let is_upright = model.triangles.first().is_none_or(|&[a, _, c]| points[c][1] >= points[a][1]);
    let shapes = if is_upright { shapes } else { 0.6 * shapes };
    let score = (gap / size / GAP).min(1.0) * shapes * (seen.contrast * 1e-10).min(1.0).sqrt();
    if score.is_finite() { score } else { 0.0 }
}
