//! Ticks, arcs, right angles and given values, as strokes and texts in the plane.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use serde::Serialize;

use super::window::{Xy, distance};
use crate::geometry::language::Sign;

/// In pixels.
const TICK: f64 = 5.0;
const ARC: f64 = 20.0;
const SQUARE: f64 = 9.0;
const SPACING: f64 = 3.5;
/// Classes of equal parts beyond this many get no ticks or further arcs.
const MAX_CLASSES: usize = 4;

#[derive(Default, Serialize)]
pub struct Notation {
    pub strokes: Vec<Vec<Xy>>,
    /// The segments that are spoken of, and the arms of such angles.
    pub lines: Vec<[Xy; 2]>,
    /// Each with its centre.
    pub texts: Vec<(String, Xy)>,
    #[serde(skip)]
    pixel: f64,
}

fn direction(from: Xy, to: Xy) -> f64 {
    (to[1] - from[1]).atan2(to[0] - from[0])
}

/// Where an angle starts, and how far it turns anticlockwise.
fn opening([a, vertex, c]: [Xy; 3]) -> (f64, f64) {
    let turn = (direction(vertex, c) - direction(vertex, a)).rem_euclid(TAU);
    if turn <= PI { (direction(vertex, a), turn) } else { (direction(vertex, c), TAU - turn) }
}

/// A length, or degrees.
fn size(part: &[Xy]) -> f64 {
    if let [a, vertex, c] = *part { opening([a, vertex, c]).1.to_degrees() } else { distance(part[0], part[1]) }
}

fn are_close(a: f64, b: f64) -> bool {
    (a - b).abs() < 1e-6 * a.abs()
}

fn is_same(a: &[Xy], b: &[Xy]) -> bool {
    a == b || a.iter().rev().eq(b)
}

impl Notation {
    fn step(&self, from: Xy, direction: f64, pixels: f64) -> Xy {
        [from[0] + self.pixel * pixels * direction.cos(), from[1] + self.pixel * pixels * direction.sin()]
    }

    fn add(&mut self, stroke: Vec<Xy>) {
        self.strokes.extend((!self.strokes.iter().any(|own| is_same(own, &stroke))).then_some(stroke));
    }

    fn square(&mut self, vertex: Xy, [first, second]: [f64; 2]) {
        let [a, b] = [first, second].map(|own| self.step(vertex, own, SQUARE));
        self.add(vec![a, self.step(a, second, SQUARE), b]);
    }

    fn arc(&mut self, vertex: Xy, (start, turn): (f64, f64), radius: f64) {
        self.add(Vec::from_iter((0..=12).map(|own| self.step(vertex, start + turn * f64::from(own) / 12.0, radius))));
    }

    /// With this many ticks or arcs.
    fn mark(&mut self, part: &[Xy], count: usize) {
        for place in (0..count).map(|own| own as f64) {
            match *part {
                [a, vertex, c] if are_close(size(part), 90.0) => {
                    self.square(vertex, [a, c].map(|end| direction(vertex, end)));
                }
                [a, vertex, c] => self.arc(vertex, opening([a, vertex, c]), ARC + SPACING * place),
                _ => {
                    let (along, middle) =
                        (direction(part[0], part[1]), [0, 1].map(|axis| (part[0][axis] + part[1][axis]) / 2.0));
                    let at = self.step(middle, along, SPACING * (place - (count - 1) as f64 / 2.0));
                    self.add([-TICK, TICK].map(|own| self.step(at, along + FRAC_PI_2, own)).into());
                }
            }
        }
    }

    /// Inside an angle, and on the side of a segment that is away from `centre`.
    fn write(&mut self, part: &[Xy], text: &str, centre: Xy) {
        let width = 3.5 * text.chars().count() as f64;
        let at = match *part {
            [a, vertex, c] => {
                let (start, turn) = opening([a, vertex, c]);
                self.step(vertex, start + turn / 2.0, (ARC + 6.0 + width).max((11.0 / (turn / 2.0).sin()).min(70.0)))
            }
            _ => {
                let (across, middle) =
                    (direction(part[0], part[1]) + FRAC_PI_2, [0, 1].map(|axis| (part[0][axis] + part[1][axis]) / 2.0));
                let [near, far] =
                    [-1.0, 1.0].map(|side| self.step(middle, across, side * (11.0 + width * across.cos().abs())));
                if distance(near, centre) > distance(far, centre) { near } else { far }
            }
        };
        self.texts.push((text.to_owned(), at));
    }

    fn crossing(&mut self, [first, second]: [&[Xy]; 2]) {
        let [along, across] = [first, second].map(|own| direction(own[0], own[1]));
        let shift = distance(first[0], second[0]) * (direction(first[0], second[0]) - along).cos();
        let vertex = self.step(first[0], along, shift / self.pixel);
        let outward =
            |own: &[Xy]| direction(vertex, own[usize::from(distance(vertex, own[1]) > distance(vertex, own[0]))]);
        if (along - across).cos().abs() < 1e-6 {
            self.square(vertex, [outward(first), outward(second)]);
        }
    }

    /// `pixel` is the length that one pixel shows.
    pub fn new(signs: &[Sign], points: &[(String, Xy)], pixel: f64) -> Notation {
        let mut notation = Notation { pixel, ..Notation::default() };
        let centre = [0, 1].map(|axis| points.iter().map(|own| own.1[axis] / points.len() as f64).sum());
        let placed = |part: &Vec<String>| {
            let own: Vec<Xy> =
                part.iter().map(|name| Some(points.iter().find(|own| own.0 == *name)?.1)).collect::<Option<_>>()?;
            own.windows(2).all(|ends| distance(ends[0], ends[1]) > 2.0 * SQUARE * pixel).then_some(own)
        };
        let (mut classes, mut angles) = (Vec::<Vec<Vec<Xy>>>::new(), Vec::new());
        for sign in (0..signs.len()).filter(|&own| !signs[..own].contains(&signs[own])).map(|own| &signs[own]) {
            match sign {
                Sign::Mentioned(part) | Sign::Halved(part) | Sign::Foot(part) | Sign::Given(part, ..) => {
                    let Some(own) = placed(part) else { continue };
                    notation.lines.extend(own.windows(2).map(|ends| [ends[0], ends[1]]));
                    match (sign, &own[..]) {
                        (Sign::Given(_, value, text), _) if are_close(*value, size(&own)) && text != "90°" => {
                            notation.write(&own, text, centre);
                        }
                        (Sign::Halved(_), &[a, vertex, c]) => {
                            let (start, turn) = opening([a, vertex, c]);
                            notation.arc(vertex, (start, turn / 2.0), ARC + 3.0 * SPACING);
                            notation.arc(vertex, (start + turn / 2.0, turn / 2.0), ARC + 4.0 * SPACING);
                        }
                        (Sign::Foot(_), &[from, foot]) => {
                            let (up, inward) = (direction(foot, from), direction(foot, centre));
                            notation.square(foot, [up, up + FRAC_PI_2.copysign((inward - up).sin())]);
                        }
                        (Sign::Mentioned(_), [_, _, _]) => angles.push(own),
                        _ => {}
                    }
                }
                Sign::Equal(parts) | Sign::Perpendicular(parts) => {
                    let [Some(a), Some(b)] = [&parts[0], &parts[1]].map(placed) else { continue };
                    if matches!(sign, Sign::Perpendicular(_)) {
                        notation.crossing([&a, &b]);
                    } else if a.len() == b.len() && are_close(size(&a), size(&b)) {
                        let has = |class: &Vec<Vec<Xy>>| class.iter().any(|own| is_same(own, &a) || is_same(own, &b));
                        let (joined, others): (Vec<_>, _) = classes.into_iter().partition(has);
                        classes = [others, vec![[joined.concat(), vec![a, b]].concat()]].concat();
                    }
                }
            }
        }
        // A single arc says nothing, so equal angles start with two if there are others.
        let is_alone = |own: &Vec<Xy>| !classes.iter().flatten().any(|other| is_same(own, other));
        for (corners, first) in [(2, 1), (3, 1 + usize::from(angles.iter().any(is_alone)))] {
            for (class, count) in classes.iter().filter(|own| own[0].len() == corners).zip(first..=MAX_CLASSES) {
                let once =
                    (0..class.len()).filter(|&own| !class[..own].iter().any(|other| is_same(other, &class[own])));
                once.for_each(|own| notation.mark(&class[own], count));
            }
        }
        angles.iter().for_each(|own| notation.mark(own, 1));
        notation
    }
}
