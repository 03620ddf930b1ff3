//! The places that stay the same in a moving figure, and that have words.

use itertools::Itertools;
use num_rational::BigRational;

use crate::algebra::real::{distance, square_root};
use crate::geometry::circuit::Circuit;
use crate::geometry::figures::{Example, Xy};
use crate::geometry::language::Term;
use crate::geometry::words::{Snapshot, nearest_fraction, subsets};

/// How many of the named points further places are made from.
const MAX_MAKERS: usize = 8;
/// Beyond this, doubles cannot tell a simple number.
const MAX_COORDINATE: f64 = 1e4;

#[derive(Clone)]
pub struct Place {
    pub at: Xy,
    pub term: Term,
    pub words: String,
}

impl Place {
    pub fn is_named(&self) -> bool {
        !self.words.contains(' ')
    }

    /// By its coordinates, if each looks like a simple fraction or the root of one.
    fn measured(at: Xy, circuit: &Circuit) -> Option<Place> {
        let coordinate = |axis: usize| {
            let value = at[axis];
            let fraction =
                |own: f64, limit| nearest_fraction(own, limit, 1e-6).filter(|_| value.abs() < MAX_COORDINATE);
            let (top, bottom) = fraction(value, 24)
                .map(|(top, bottom)| (top * top, bottom * bottom))
                .or(fraction(value * value, 36))?;
            let (square, is_negative) = (BigRational::new(top.into(), bottom.into()), value < 0.0 && top > 0);
            let words = format!("{}{}", if is_negative { "-" } else { "" }, square_root(&square));
            let root = (is_negative, Term::call(0, "sqrt", vec![Term::number(square)]));
            let half = Term::number(BigRational::new(1.into(), 2.into()));
            let term = match circuit.is_normalized {
                true => Term::product([half, Term::sum([root, (false, Term::whole(1 - axis as i64))])]),
                false => Term::sum([root]),
            };
            Some(((top as f64 / bottom as f64).sqrt().copysign(value), term, words))
        };
        let ((x, across, first), (y, up, second)) = (coordinate(0)?, coordinate(1)?);
        Some(Place {
            at: [x, y],
            term: Term::call(0, "point", vec![across, up]),
            words: format!("({first}, {second})"),
        })
    }
}

/// The plainest first.
pub struct Places<'a> {
    pub all: Vec<Place>,
    /// The size of the figure.
    pub reach: f64,
    circuit: &'a Circuit,
}

impl<'a> Places<'a> {
    /// From the points of a figure that have these names.
    pub fn new(circuit: &'a Circuit, figure: &Example, names: &[String]) -> Self {
        let (names, points): (Vec<String>, Vec<Xy>) =
            figure.points.iter().filter(|own| names.contains(&own.0)).cloned().unzip();
        let (own, makers) = (Snapshot::of(points.clone()), Vec::from_iter(0..names.len().min(MAX_MAKERS)));
        let term = |point: usize| Term::name(&names[point]);
        let call = |name: &str, own: &[usize]| Term::call(0, name, own.iter().copied().map(term).collect());
        let run = |own: &[usize]| own.iter().map(|&point| &names[point]).join("");
        let share = |a: usize, b: usize, t: f64| [0, 1].map(|axis| points[a][axis] * (1.0 - t) + points[b][axis] * t);
        let mut all = Vec::new();
        let mut add = |at: Xy, term: Term, words: String| all.push(Place { at, term, words });
        (0..names.len()).for_each(|point| add(points[point], term(point), names[point].clone()));
        for pair @ [a, b] in subsets(&makers) {
            add(share(a, b, 0.5), call("midpoint", &pair), format!("the midpoint of {}", run(&pair)));
        }
        for corners @ [a, b, c] in subsets(&makers).into_iter().filter(|corners| !own.is_flat(*corners)) {
            let (sum, middle) =
                ([0, 1].map(|axis| points[a][axis] + points[b][axis] + points[c][axis]), own.circle(corners).0);
            for (name, noun, at) in [
                ("centroid", "centroid", sum.map(|own| own / 3.0)),
                ("circumcenter", "circumcentre", middle),
                ("orthocenter", "orthocentre", [0, 1].map(|axis| sum[axis] - 2.0 * middle[axis])),
            ] {
                add(at, call(name, &corners), format!("the {noun} of {}", run(&corners)));
            }
            for [p, q, r] in [[a, b, c], [b, a, c], [c, a, b]] {
                let at = share(q, r, own.turn([r, q, p]).cos() * own.length([q, p]) / own.length([q, r]));
                let foot = Term::call(0, "foot", vec![term(p), call("line", &[q, r])]);
                add(at, foot, format!("the foot of {} on {}", names[p], run(&[q, r])));
            }
            for (side, name, words) in [(1.0, "arc_midpoint", "through"), (-1.0, "opposite_arc_midpoint", "opposite")] {
                for [p, q, r] in [[a, b, c], [b, a, c], [a, c, b]] {
                    let turn =
                        own.direction([p, r]) + (side * own.offset(points[q], [p, r])).signum() * 90f64.to_radians();
                    let radius = distance(middle, points[p]);
                    let at = [middle[0] + radius * turn.cos(), middle[1] + radius * turn.sin()];
                    add(
                        at,
                        call(name, &[p, q, r]),
                        format!("the midpoint of the arc {} {words} {}", run(&[p, r]), names[q]),
                    );
                }
            }
        }
        for [a, b] in subsets(&makers).into_iter().flat_map(|[a, b]| [[a, b], [b, a]]) {
            let words = format!("the mirror image of {} in {}", names[a], names[b]);
            add(share(a, b, 2.0), call("reflect", &[a, b]), words);
            for parts in [3, 4] {
                let ratio = Term::number(BigRational::new(1.into(), parts.into()));
                let words = format!("({}{} + {})/{parts}", parts - 1, names[a], names[b]);
                add(share(a, b, 1.0 / f64::from(parts)), Term::call(0, "divide", vec![term(a), term(b), ratio]), words);
            }
        }
        let reach = figure.points.iter().flat_map(|own| own.1).fold(1e-9, |reach: f64, own| reach.max(own.abs()));
        Places { all, reach, circuit }
    }

    /// Those that seem to be at this spot. Coordinates come before all but a name or a midpoint, unless `has_letters`.
    pub fn near(&self, at: Xy, has_letters: bool) -> Vec<Place> {
        let mut found: Vec<Place> =
            self.all.iter().filter(|own| distance(own.at, at) < 1e-5 * self.reach).take(2).cloned().collect();
        let is_plain = |own: &&Place| has_letters || own.is_named() || own.words.starts_with("the midpoint");
        let place = found.iter().take_while(is_plain).count();
        Place::measured(at, self.circuit).into_iter().for_each(|own| found.insert(place, own));
        found
    }
}
