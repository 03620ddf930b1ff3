//! The guard against misreading: the steps are carried out at the stored free objects, and each result is compared
//! with what GeoGebra stored for it.

use std::collections::BTreeSet;

use num_traits::ToPrimitive;

use super::angles::styled_degrees;
use super::entries::{Script, words};
use super::thing::{Kind, Thing, exactly};
use super::worksheet::{AngleStyle, Stored};
use crate::control::random::Stream;
use crate::geometry::circuit::ShapeKind;
use crate::geometry::language::{Construction, Step};
use crate::geometry::sketch::{Places, Sketch};
use crate::input::case::Draft;
use crate::input::drawn::{Drawn, Problem};
use crate::input::syntax::source::Text;

/// As shares of the figure's size: what rounding explains, and what no careless digit does.
const ROUNDING: f64 = 1e-4;
const GROSS: f64 = 0.03;
const NUDGE: f64 = 1e-3;

/// An object that is not as the file has it.
pub struct Mismatch {
    pub label: String,
    pub at: usize,
    pub words: String,
    pub is_gross: bool,
}

/// Of what is seen in the drawing.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    Accidental,
    WithDrawnChoices,
    Always,
}

/// The drawn figure, with the values of some formulas in it.
struct Probed {
    sketch: Sketch,
    /// The centre and the size of the stored points.
    frame: ([f64; 2], f64),
}

impl Probed {
    /// Each statement becomes a thesis.
    fn new(drawn: &Drawn, places: &Places, formulas: &[String], statements: &[String]) -> Option<Probed> {
        let read = |text: &String| drawn.formula(&Text::new(text, 0)).ok();
        let mut construction =
            Construction { theses: statements.iter().map(read).collect::<Option<_>>()?, ..drawn.construction.clone() };
        for (index, text) in formulas.iter().enumerate() {
            construction.steps.push(Step::Define(vec![(Probed::name(index), 0)], read(text)?.term));
        }
        let ends = |axis: usize| {
            let all = places.values().filter(|place| place.len() == 2).map(move |place| place[axis]);
            [all.clone().reduce(f64::min), all.reduce(f64::max)].map(Option::unwrap_or_default)
        };
        let [[left, right], [bottom, top]] = [0, 1].map(ends);
        let size = Some((right - left).hypot(top - bottom)).filter(|size| *size > 0.0).unwrap_or(1.0);
        Some(Probed {
            sketch: Sketch::new(&construction, places).ok()?,
            frame: ([(left + right) / 2.0, (bottom + top) / 2.0], size),
        })
    }

    fn name(index: usize) -> String {
        format!("{} {index} as drawn", Construction::PROBE)
    }

    /// An angle is in degrees.
    fn value(&self, index: usize) -> Option<f64> {
        let shape = self.sketch.shape(self.sketch.circuit().shape(&Probed::name(index))?)?;
        let summand = |own: &[f64]| own[0] * own[2].abs().atan2(own[1]).to_degrees();
        match shape.kind {
            ShapeKind::Number | ShapeKind::Measure => {
                Some(shape.values[0] + shape.values[1..].chunks(3).map(summand).sum::<f64>())
            }
            _ => None,
        }
    }

    /// How far two curves are apart, by the values of their equations around the figure.
    fn curve_gap(&self, name: &str, stored: [f64; 6]) -> Option<f64> {
        let shape = self.sketch.shape(self.sketch.circuit().shape(name)?)?;
        let own = [&[0.0; 6][shape.values.len()..], &shape.values].concat();
        let (centre, size) = self.frame;
        let sampled = |terms: &[f64]| {
            let around = [[0.0, 0.0], [1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0], [1.0, 1.0]];
            let values = around.map(|[u, v]| {
                let (x, y) = (centre[0] + u * size / 2.0, centre[1] + v * size / 2.0);
                [x * x, x * y, y * y, x, y, 1.0].iter().zip(terms).map(|(power, own)| power * own).sum::<f64>()
            });
            let length = values.iter().fold(0.0, |length: f64, own| length.hypot(*own));
            values.map(|own| own / length)
        };
        let (own, stored) = (sampled(&own), sampled(&stored));
        let gap = |sign: f64| own.iter().zip(stored).fold(0.0, |gap: f64, (a, b)| gap.hypot(a - sign * b));
        Some(gap(1.0).min(gap(-1.0)))
    }
}

fn shown(values: &[f64]) -> String {
    let texts: Vec<String> = values.iter().map(|value| ((value * 1e4).round() / 1e4 + 0.0).to_string()).collect();
    if texts.len() == 1 { texts.concat() } else { format!("({})", texts.join(", ")) }
}

/// The formulas for a value that has no step, each with what is stored for it.
fn stored_values(thing: &Thing, stored: Stored, style: AngleStyle) -> Vec<(String, f64)> {
    match (thing.kind, stored.vector(), stored.value()) {
        (Kind::Vector, Some([x, y]), _) => {
            vec![(format!("x({})", thing.position()), x), (format!("y({})", thing.position()), y)]
        }
        (Kind::Number, _, Some(value)) => vec![(thing.text.clone(), value)],
        (Kind::Angle, _, Some(value)) => {
            let degrees = styled_degrees(&exactly((value.to_degrees() * 1e7).round() / 1e7), style);
            vec![(thing.text.clone(), degrees.to_f64().unwrap_or_default())]
        }
        _ => Vec::new(),
    }
}

impl Script<'_> {
    /// The steps that these formulas need. They may name what the entry that is being written needs.
    fn drawn_for(&self, formulas: &[String]) -> Option<Box<Drawn>> {
        let steps = self.steps(&self.needed(self.entry.needs.clone(), formulas.iter()));
        let read = Draft { construction: Some(steps), ..Draft::default() }.into_case();
        if let Ok(Problem::Drawn(drawn)) = read { Some(drawn) } else { None }
    }

    /// How far statements hold once all that can move has moved a little from where it is drawn.
    pub fn standing(&self, statements: &[String]) -> Standing {
        let (mut stream, mut nudged) = (Stream(1), self.places.clone());
        for value in nudged.values_mut().flatten() {
            *value += NUDGE * (1.0 + value.abs()) * (stream.word() % 1000) as f64 / 1000.0;
        }
        let probed = self.drawn_for(statements).and_then(|drawn| Probed::new(&drawn, &nudged, &[], statements));
        let all = Vec::from_iter(0..statements.len());
        match probed.filter(|own| own.sketch.all_hold(&all) == Some(true)) {
            None => Standing::Accidental,
            Some(own) if own.sketch.hold_for_all_choices(&all) => Standing::Always,
            Some(_) => Standing::WithDrawnChoices,
        }
    }

    /// The values of some numbers as the figure is drawn.
    pub fn as_drawn(&self, formulas: &[String]) -> Option<Vec<f64>> {
        let probed = Probed::new(&*self.drawn_for(formulas)?, &self.places, formulas, &[])?;
        (0..formulas.len()).map(|index| probed.value(index)).collect()
    }

    /// The stored objects that these entries define, in their order. A value counts if all that it names is there.
    fn comparable(&self, needed: &BTreeSet<usize>) -> Vec<(&str, usize, &Thing, Stored<'_>)> {
        let absent = (0..self.entries.len()).filter(|index| !needed.contains(index)).collect();
        let absent: Vec<&str> = self.faces(&absent).map(|face| &face.name[..]).collect();
        let labels = self.sheet.items.iter().flat_map(|item| item.labels.iter().map(|label| (*label, item.at)));
        let own = |(label, at)| {
            let (thing, stored) = (
                self.labels.get(label).filter(|own| needed.contains(&own.1))?.0.as_ref().ok()?,
                self.sheet.stored(label)?,
            );
            words(&thing.text).all(|word| !absent.contains(&word)).then_some((label, at, thing, stored))
        };
        labels.filter_map(own).collect()
    }

    /// The first object that the steps put far from where the file has it, or else the first that is off at all.
    pub fn mismatch(&self, needed: &BTreeSet<usize>, drawn: &Drawn) -> Option<Mismatch> {
        let objects = self.comparable(needed);
        let values =
            |thing, stored: Stored| stored_values(thing, stored, stored.angle_style().unwrap_or(AngleStyle::Unbounded));
        let formulas: Vec<String> =
            objects.iter().flat_map(|&(.., thing, stored)| values(thing, stored)).map(|own| own.0).collect();
        let is_stated = |thing: &Thing, stored: Stored| {
            thing.kind == Kind::Statement && thing.maker != "Prove" && stored.flag("value").is_some()
        };
        let stated = objects.iter().filter(|own| is_stated(own.2, own.3));
        let statements: Vec<String> = stated.flat_map(|own| own.2.text.lines().map(str::to_owned)).collect();
        let probed = Probed::new(drawn, &self.places, &formulas, &statements)?;
        let (mut formulas, mut statements, size) = (0.., 0.., probed.frame.1);
        let mut found = Vec::new();
        for (label, at, thing, stored) in objects {
            let wanted: Vec<f64> =
                stored.point().map_or_else(|| values(thing, stored).iter().map(|own| own.1).collect(), Vec::from);
            let (gap, words) = if let Some(equation) =
                stored.equation().filter(|_| probed.sketch.circuit().shape(&thing.text).is_some())
            {
                (
                    probed.curve_gap(&thing.text, equation),
                    "the steps as they are read give another curve than the file has".to_owned(),
                )
            } else if is_stated(thing, stored) {
                let theses: Vec<usize> = statements.by_ref().take(thing.text.lines().count()).collect();
                let differs = probed.sketch.all_hold(&theses).is_some_and(|own| Some(own) != stored.flag("value"));
                (
                    Some(if differs { GROSS } else { 0.0 }),
                    "as it is read, it has another truth value than the file has".to_owned(),
                )
            } else if !wanted.is_empty() {
                let own: Option<Vec<f64>> = match thing.kind {
                    Kind::Point => probed
                        .sketch
                        .points()
                        .find(|(name, _)| **name == thing.text)
                        .and_then(|own| own.1)
                        .map(Vec::from),
                    _ => formulas
                        .by_ref()
                        .take(wanted.len())
                        .map(|index| probed.value(index))
                        .collect::<Vec<_>>()
                        .into_iter()
                        .collect(),
                };
                let gap =
                    own.as_ref().map(|own| own.iter().zip(&wanted).fold(0.0, |gap: f64, (a, b)| gap.hypot(a - b)));
                let share = |gap: f64| match thing.kind {
                    // Rounding decides whether a flat angle is 0° or 360°.
                    Kind::Angle if !(ROUNDING..360.0 - ROUNDING).contains(&wanted[0]) => {
                        gap.min((gap - 360.0).abs()).to_radians()
                    }
                    Kind::Angle => gap.to_radians(),
                    Kind::Number => gap / wanted[0].abs().max(size.min(1.0)),
                    _ => gap / size,
                };
                let own = own.map_or("no result".to_owned(), |own| shown(&own));
                (gap.map(share), format!("the steps as they are read give {own} where the file has {}", shown(&wanted)))
            } else {
                continue;
            };
            let is_gross = gap.is_none_or(|gap| gap > GROSS);
            found.extend(gap.is_none_or(|gap| gap > ROUNDING).then(|| Mismatch {
                label: label.to_owned(),
                at,
                words,
                is_gross,
            }));
        }
        found.into_iter().min_by_key(|own| !own.is_gross)
    }
}
