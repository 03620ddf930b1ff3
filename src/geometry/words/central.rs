//! The centres of a triangle that have names, and the lines through them, by barycentric coordinates.

use super::snapshot::{Cast, Snapshot, distance};
use crate::geometry::figures::Xy;
use crate::geometry::language::Term;

/// That of the first corner, from the side opposite it and the two others.
pub(super) type Weight = fn(f64, f64, f64) -> f64;

const INCENTRE: Weight = |a, _, _| a;
const CENTROID: Weight = |_, _, _| 1.0;
const SYMMEDIAN: Weight = |a, _, _| a * a;
const CIRCUMCENTRE: Weight = |a, b, c| a * a * (b * b + c * c - a * a);

/// The step that gives each of the four best known, and its name.
pub(super) const CENTRES: [(&str, &str, Weight); 4] = [
    ("incenter", "incentre", INCENTRE),
    ("centroid", "centroid", CENTROID),
    ("circumcenter", "circumcentre", CIRCUMCENTRE),
    ("orthocenter", "orthocentre", |a, b, c| (a * a + b * b - c * c) * (a * a + c * c - b * b)),
];

pub(super) fn centre(figure: &Snapshot, corners: [usize; 3], weight: Weight) -> Xy {
    let side = |place: usize| figure.length([1, 2].map(|step| corners[(place + step) % 3]));
    let weights = [0, 1, 2].map(|place| weight(side(place), side(place + 1), side(place + 2)));
    let sum =
        |axis: usize| weights.iter().zip(corners).map(|(own, corner)| own * figure.points[corner][axis]).sum::<f64>();
    [0, 1].map(|axis| sum(axis) / weights.iter().sum::<f64>())
}

fn fermat(a: f64, b: f64, c: f64) -> f64 {
    (60f64.to_radians() + ((b * b + c * c - a * a) / (2.0 * b * c)).acos()).sin().recip() * a
}

#[derive(Clone, Copy)]
enum Form {
    Centre,
    /// The line from the first corner through the centre.
    Cevian,
    /// The line from the centroid through it.
    Axis,
}

/// The step that gives it, its name, and what it is.
const NAMED: [(&str, &str, Weight, Form); 9] = [
    ("incenter", "incentre", INCENTRE, Form::Centre),
    ("fermat_point", "Fermat point", fermat, Form::Centre),
    ("symmedian_point", "symmedian point", SYMMEDIAN, Form::Centre),
    ("gergonne_point", "Gergonne point", |a, b, c| (b + c - a).recip(), Form::Centre),
    ("nagel_point", "Nagel point", |a, b, c| b + c - a, Form::Centre),
    ("median", "median", CENTROID, Form::Cevian),
    ("bisector", "bisector", INCENTRE, Form::Cevian),
    ("symmedian", "symmedian", SYMMEDIAN, Form::Cevian),
    ("euler_line", "Euler line", CIRCUMCENTRE, Form::Axis),
];

/// That a point is one of these centres, or on one of these lines.
#[derive(Clone, Debug, PartialEq)]
pub struct Central {
    pub point: usize,
    pub corners: [usize; 3],
    kind: usize,
}

impl Central {
    pub fn all(point: usize, [a, b, c]: [usize; 3]) -> impl Iterator<Item = Central> {
        (0..NAMED.len()).flat_map(move |kind| {
            let count = if matches!(NAMED[kind].3, Form::Cevian) { 3 } else { 1 };
            [[a, b, c], [b, a, c], [c, a, b]].into_iter().take(count).map(move |corners| Central {
                point,
                corners,
                kind,
            })
        })
    }

    /// Two places of its line, or the centre alone.
    pub fn places(&self, figure: &Snapshot) -> Vec<Xy> {
        let (.., weight, form) = NAMED[self.kind];
        let other = match form {
            Form::Centre => None,
            Form::Cevian => Some(figure.points[self.corners[0]]),
            Form::Axis => Some(centre(figure, self.corners, CENTROID)),
        };
        [centre(figure, self.corners, weight)].into_iter().chain(other).collect()
    }

    pub fn residuals(&self, figure: &Snapshot) -> Vec<f64> {
        let (at, places) = (figure.points[self.point], self.places(figure));
        let [x, y] = [0, 1].map(|axis| (at[axis] - places[0][axis]) / figure.size);
        match places[..] {
            [from, to] => vec![(x * (to[1] - from[1]) - y * (to[0] - from[0])) / distance(from, to)],
            _ => vec![x, y],
        }
    }

    pub fn term(&self, cast: &Cast) -> Term {
        let ((step, .., form), [a, b, c]) = (NAMED[self.kind], self.corners);
        let own = Term::call(0, step, cast.terms(&if step == "bisector" { [b, a, c] } else { [a, b, c] }));
        Term::call(
            0,
            if matches!(form, Form::Centre) { "=" } else { "on" },
            vec![Term::name(&cast.names[self.point]), own],
        )
    }

    pub fn words(&self, cast: &Cast) -> String {
        let ((_, noun, _, form), point) = (NAMED[self.kind], &cast.names[self.point]);
        let triangle = cast.run(&Vec::from_iter(std::collections::BTreeSet::from(self.corners)));
        match form {
            Form::Centre => format!("{point} is the {noun} of {triangle}"),
            Form::Cevian => {
                format!("{point} lies on the line of the {noun} from {} in {triangle}", cast.names[self.corners[0]])
            }
            Form::Axis => format!("{point} lies on the {noun} of {triangle}"),
        }
    }
}
