//! A figure of a construction, ready to draw.

use super::window::{Xy, distance};
use crate::geometry::circuit::{Shape, ShapeKind};
use crate::geometry::figures::Example;
use crate::geometry::language::Sign;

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
pub(super) fn arcs([xx, xy, yy, x, y, one]: [f64; 6], centre: Xy, reach: f64) -> Vec<Vec<Xy>> {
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

/// How a path is drawn. Later ones lie on top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ink {
    /// The figure in another position.
    Ghost,
    /// A line without two points.
    Faint,
    Curve,
    Side,
    /// Ticks, arcs and right angles.
    Notation,
    /// What a condition speaks of.
    Mark,
    Thesis,
    /// One of the things that the legend names.
    Layer(usize),
}

#[derive(Default)]
pub struct Drawing {
    pub points: Vec<(String, Xy)>,
    /// They may leave the picture.
    pub paths: Vec<(Vec<Xy>, Ink)>,
    /// Where points are in other positions of the figure.
    pub ghosts: Vec<Xy>,
    pub signs: Vec<Sign>,
    /// What the picture holds besides the points.
    pub frame: Vec<Xy>,
    /// The words for a layer, and the equations that tie it to its condition.
    pub legend: Vec<(Ink, String, Vec<String>)>,
    pub(super) centre: Xy,
    pub(super) radius: f64,
}

/// For a figure with one point or none: what bounds its circles and ellipses, and where its other curves come nearest.
fn frame_of_curves(figure: &Example) -> Vec<Xy> {
    let origin = figure.points.first().map_or([0.0; 2], |own| own.1);
    let bounds = |shape: &Shape<f64>| match (shape.kind, &shape.values[..]) {
        (ShapeKind::Line, &[a, b, c]) => vec![moved(origin, [a, b], -(dot([a, b], origin) + c) / (a * a + b * b))],
        (ShapeKind::Conic, &[xx, xy, yy, x, y, one]) => {
            let all = arcs([xx, xy, yy, x, y, one], origin, f64::MAX).concat();
            let nearest = all.iter().copied().min_by(|a, b| distance(*a, origin).total_cmp(&distance(*b, origin)));
            if xy * xy < 4.0 * xx * yy { all } else { Vec::from_iter(nearest) }
        }
        _ => Vec::new(),
    };
    let mut frame: Vec<Xy> = figure.shapes.iter().flat_map(bounds).filter(|at| dot(*at, *at).is_finite()).collect();
    let near = frame.first().copied().unwrap_or(origin);
    if frame.iter().all(|place| distance(*place, near) < 1e-6) {
        frame.extend([-3.0, 3.0].map(|share| moved(near, [1.0; 2], share)));
    }
    frame
}

impl Drawing {
    pub fn new(figure: &Example) -> Drawing {
        let places = || figure.points.iter().map(|(_, place)| *place);
        let is_spread = places().any(|place| distance(place, figure.points[0].1) > 0.0);
        let frame = if is_spread { Vec::new() } else { frame_of_curves(figure) };
        let all: Vec<Xy> = places().chain(frame.iter().copied()).collect();
        let centre = all.iter().fold([0.0; 2], |sum, place| moved(sum, *place, 1.0 / all.len() as f64));
        let radius = all.iter().map(|place| distance(*place, centre)).fold(0.0, f64::max);
        let (points, signs) = (figure.points.clone(), figure.notation.to_vec());
        let mut drawing = Drawing { points, signs, frame, centre, radius, ..Drawing::default() };
        figure.shapes.iter().for_each(|shape| drawing.add(shape, shape.is_stressed.then_some(Ink::Thesis)));
        figure.marks.iter().for_each(|shape| drawing.add(shape, Some(Ink::Mark)));
        drawing
    }

    fn add_path(&mut self, path: Vec<Xy>, ink: Ink) {
        if !self.paths.iter().any(|(own, own_ink)| *own_ink == ink && *own == path) {
            self.paths.push((path, ink));
        }
    }

    /// Without `ink`, as a part of the construction.
    pub(super) fn add(&mut self, shape: &Shape<f64>, ink: Option<Ink>) {
        let (centre, radius) = (self.centre, self.radius);
        match (shape.kind, &shape.values[..]) {
            (ShapeKind::Stroke, &[a, b, c, d]) => self.add_path(vec![[a, b], [c, d]], ink.unwrap_or(Ink::Side)),
            (ShapeKind::Line, &[a, b, c]) => {
                let length = distance([a, b], [0.0; 2]);
                let (normal, offset) = ([a / length, b / length], c / length);
                let (along, foot) = ([normal[1], -normal[0]], moved(centre, normal, -dot(normal, centre) - offset));
                // A line is drawn as far as the points on it, if there are two.
                let own = self.points.iter().filter(|(_, point)| (dot(normal, *point) + offset).abs() < 1e-9 * radius);
                let shares: Vec<f64> = own.map(|(_, point)| dot(along, *point) - dot(along, foot)).collect();
                let ends = [f64::min, f64::max].map(|pick| shares.iter().copied().reduce(pick).unwrap_or(0.0));
                let is_short = ends[1] - ends[0] > 1e-6 * radius && ink != Some(Ink::Ghost);
                let (ends, plain) =
                    if is_short { (ends, Ink::Curve) } else { ([-12.0 * radius, 12.0 * radius], Ink::Faint) };
                self.add_path(ends.map(|share| moved(foot, along, share)).into(), ink.unwrap_or(plain));
            }
            (ShapeKind::Conic, &[xx, xy, yy, x, y, one]) => {
                let middle = [-x / (2.0 * xx), -y / (2.0 * xx)];
                let own = (dot(middle, middle) - one / xx).sqrt();
                let reach = if ink.is_some() { 2.6 } else { 1.8 } * radius;
                if xy == 0.0 && xx == yy && own + distance(middle, centre) < reach && ink != Some(Ink::Ghost) {
                    self.frame.extend([-own, own].map(|share| moved(middle, [1.0; 2], share)));
                }
                let arcs = arcs([xx, xy, yy, x, y, one], centre, 12.0 * radius);
                arcs.into_iter().for_each(|arc| self.add_path(arc, ink.unwrap_or(Ink::Curve)));
            }
            _ => {}
        }
    }
}
