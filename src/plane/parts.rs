//! The figure of one part of a verdict, ready to draw.

use super::{Drawing, Xy, distance};
use crate::construction::circuit::ShapeKind;
use crate::report::GeometryPart;

const PIECES: usize = 360;

fn dot(a: Xy, b: Xy) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn moved(from: Xy, direction: Xy, share: f64) -> Xy {
    [0, 1].map(|axis| from[axis] + share * direction[axis])
}

/// Directions over a half turn, by a rational formula so that every machine draws the same.
fn directions() -> impl Iterator<Item = Xy> {
    let slope = |step: usize| 2.0 * step as f64 / PIECES as f64 - 1.0;
    (0..=PIECES).map(slope).map(|t| [1.0 - t * t, 2.0 * t].map(|part| part / (1.0 + t * t)))
}

/// The arcs of a conic within `reach` of `centre`, as the ends of the chords from one of its points.
fn arcs([xx, xy, yy, x, y, one]: [f64; 6], centre: Xy, reach: f64) -> Vec<Vec<Xy>> {
    let leading = |[u, v]: Xy| xx * u * u + xy * u * v + yy * v * v;
    let gradient = |[u, v]: Xy| [2.0 * xx * u + xy * v + x, xy * u + 2.0 * yy * v + y];
    let crossing = |direction: Xy| {
        let (a, b, c) =
            (leading(direction), dot(gradient(centre), direction), leading(centre) + dot([x, y], centre) + one);
        Some(moved(centre, direction, -2.0 * c / (b + (b * b - 4.0 * a * c).sqrt().copysign(b))))
            .filter(|at| dot(*at, *at).is_finite())
    };
    let Some(start) =
        directions().filter_map(crossing).min_by(|a, b| distance(*a, centre).total_cmp(&distance(*b, centre)))
    else {
        return Vec::new();
    };
    let ends: Vec<Xy> = directions().map(|own| moved(start, own, -dot(gradient(start), own) / leading(own))).collect();
    let is_far = |end: &Xy| distance(*end, centre).is_nan() || distance(*end, centre) > reach;
    ends.split(is_far).filter(|arc| arc.len() > 1).map(<[Xy]>::to_vec).collect()
}

impl Drawing {
    pub fn of_part(part: &GeometryPart) -> Drawing {
        let points: Vec<Xy> = part.figure.values().copied().collect();
        let centre = points.iter().fold([0.0; 2], |sum, point| moved(sum, *point, 1.0 / points.len() as f64));
        let radius = points
            .iter()
            .map(|point| distance(*point, centre))
            .reduce(f64::max)
            .filter(|&own| own > 0.0)
            .unwrap_or(1.0);
        let named = part.figure.iter().map(|(name, at)| (name.clone(), *at)).collect();
        let mut drawing = Drawing { points: named, frame: vec![centre], ..Drawing::default() };
        for shape in &part.shapes {
            match (shape.kind, &shape.values[..]) {
                (ShapeKind::Stroke, &[a, b, c, d]) => drawing.strokes.push(([[a, b], [c, d]], shape.is_stressed)),
                (ShapeKind::Line, &[a, b, c]) => {
                    let length = distance([a, b], [0.0; 2]);
                    let (normal, offset) = ([a / length, b / length], c / length);
                    let (along, foot) = ([normal[1], -normal[0]], moved(centre, normal, -dot(normal, centre) - offset));
                    // A line is drawn as far as the points on it, if there are two.
                    let own = points.iter().filter(|point| (dot(normal, **point) + offset).abs() < 1e-9 * radius);
                    let shares: Vec<f64> = own.map(|point| dot(along, *point) - dot(along, foot)).collect();
                    let ends = [f64::min, f64::max].map(|pick| shares.iter().copied().reduce(pick).unwrap_or(0.0));
                    if ends[1] - ends[0] > 1e-6 * radius {
                        drawing.curves.push((ends.map(|share| moved(foot, along, share)).into(), shape.is_stressed));
                    } else if shape.is_stressed {
                        drawing.curves.push(([-4.0, 4.0].map(|share| moved(foot, along, share * radius)).into(), true));
                    } else {
                        drawing.lines.push([a, b, c]);
                    }
                }
                (ShapeKind::Conic, &[xx, xy, yy, x, y, one]) => {
                    let middle = [-x / (2.0 * xx), -y / (2.0 * xx)];
                    let own = (dot(middle, middle) - one / xx).sqrt();
                    let is_small_circle = xy == 0.0 && xx == yy && own + distance(middle, centre) < 1.8 * radius;
                    drawing.frame.extend(
                        [-own, own].iter().filter(|_| is_small_circle).map(|share| moved(middle, [1.0; 2], *share)),
                    );
                    let arcs = arcs([xx, xy, yy, x, y, one], centre, 8.0 * radius);
                    drawing.curves.extend(arcs.into_iter().map(|arc| (arc, shape.is_stressed)));
                }
                _ => {}
            }
        }
        drawing.strokes.sort_by_key(|(_, is_stressed)| *is_stressed);
        drawing.curves.sort_by_key(|(_, is_stressed)| *is_stressed);
        drawing.curves.dedup();
        drawing
    }
}
