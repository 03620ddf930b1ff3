//! The verdict on real figures.

use super::checksum::checksum;
use crate::control::{is_exact, unstoppable};
use crate::geometry::conditions::Precision;
use crate::geometry::conditions::equality::Equality;
use crate::geometry::figures::{Avoidance, Certificate, Example, Scope, Truth};
use crate::geometry::language::Formula;
use crate::geometry::sketch::Sketch;
use crate::geometry::verdict::{Convention, Finding};
use crate::input::Drawn;
use crate::report::{
    DrawnFigure, FORMAT, Geometric, Geometry, GeometryEquality, GeometryPart, GeometrySetAside, GeometryThesis, Places,
};

impl DrawnFigure {
    fn new(drawn: &Drawn) -> Option<DrawnFigure> {
        let sketch = unstoppable(|| Sketch::new(&drawn.construction, drawn.places.as_ref()?).ok())?;
        Some(DrawnFigure {
            figure: sketch.points().filter_map(|(name, place)| Some((name.clone(), place?))).collect(),
            holds: sketch.all_hold(&Vec::from_iter(0..drawn.construction.theses.len())).filter(|_| sketch.is_whole()),
        })
    }
}

impl<A> Geometric<A> {
    pub(crate) fn new(drawn: &Drawn, geometry: A) -> Self {
        let (title, source) = (drawn.title.clone(), drawn.source.clone());
        Geometric { format: FORMAT, title, source, geometry, drawn: DrawnFigure::new(drawn) }
    }
}

pub(crate) fn places(example: &Example) -> Places {
    example.points.iter().cloned().collect()
}

pub(crate) fn set_aside(avoidances: &[Avoidance]) -> Vec<GeometrySetAside> {
    let told = |Avoidance { points, has_exceptions }: &Avoidance| {
        let exception = if *has_exceptions { ", unless nothing else is left" } else { "" };
        GeometrySetAside { words: points.join(" is not ") + exception, points: points.clone() }
    };
    avoidances.iter().map(told).collect()
}

fn part(found: &Finding, (holds, example): &(bool, Example)) -> GeometryPart {
    let (words, characterized) = match (found.truth, &found.wording) {
        (Truth::True, _) if found.scope == Scope::Everywhere => ("every proper figure".to_owned(), true),
        (Truth::True | Truth::False, _) => ("the proper figures, apart from special cases".to_owned(), true),
        (_, Some(wording)) => {
            let words = if *holds { &wording.holding } else { &wording.failing };
            let lead = if wording.is_proved { "" } else { GeometryPart::UNPROVED };
            (format!("{lead}{words}"), wording.is_proved)
        }
        (_, None) => (GeometryPart::WORDLESS.to_owned(), false),
    };
    let is_exact = found.wording.as_ref().is_some_and(|own| own.is_exact[usize::from(*holds)]);
    let scope = match found.truth {
        Truth::True | Truth::False => Some(found.scope),
        _ => characterized.then_some(if is_exact { Scope::Everywhere } else { Scope::Generic }),
    };
    GeometryPart {
        holds: *holds,
        words,
        characterized,
        scope,
        figure: places(example),
        numbers: example.numbers.iter().cloned().collect(),
        example: example.clone(),
    }
}

impl Geometry {
    pub(crate) fn new(drawn: &Drawn, found: &Finding, equalities: &[Equality]) -> Geometry {
        let thesis = |(formula, verdict): (&Formula, &Truth)| GeometryThesis {
            statement: formula.text.clone(),
            verdict: *verdict,
        };
        let equality = |own: &Equality| GeometryEquality {
            statement: own.inequality.typed(),
            strict: own.is_strict,
            sufficient: own.precision == Precision::Exact,
            conditions: own.conditions.clone(),
            complete: own.is_complete,
        };
        let mut needs = drawn.recording.needs.clone();
        needs.extend(drawn.unseen_hypotheses());
        if drawn.recording.circuit.spots.iter().any(|spot| !spot.avoids.is_empty()) {
            let same: Vec<String> = found.collisions.iter().map(|pair| pair.join(" = ")).collect();
            let exception = if same.is_empty() { String::new() } else { format!(" (here {})", same.join(", ")) };
            needs.push(match drawn.construction.are_points_distinct {
                true if same.is_empty() => "the named points are distinct".to_owned(),
                true => format!("the named points are distinct, unless the construction makes them one{exception}"),
                false => format!("a chosen point is no named point that does not depend on it, unless nothing else is left{exception}"),
            });
        }
        let meaningless = found.is_meaningless.then_some(Geometry::MEANINGLESS);
        let note = found.true_for.map(|convention| match convention {
            Convention::OrdinaryAngles => {
                "The thesis is about directed angles. For ordinary ones, written as ∠ABC, it is true."
            }
            Convention::UnsignedAreas => {
                "The thesis fails only by a sign: `area` is signed. For areas written as [ABC] it is true."
            }
            Convention::SignedAreas => {
                "The thesis fails only by a sign. For signed areas, written as area(A, B, C), it is true."
            }
            Convention::DirectedAngles => {
                "The thesis is about ordinary angles. For directed ones, written as angle(A, B, C), it is true."
            }
        });
        let mut geometry = Geometry {
            verdict: found.truth,
            scope: matches!(found.truth, Truth::True | Truth::False | Truth::Impossible).then_some(found.scope),
            set_aside: set_aside(&found.set_aside),
            parts: found.examples.iter().map(|example| part(found, example)).collect(),
            theses: drawn.construction.theses.iter().zip(&found.theses).map(thesis).collect(),
            needs,
            notes: note.into_iter().chain(meaningless).map(str::to_owned).collect(),
            equality: equalities.iter().map(equality).collect(),
            exact: is_exact(),
            certificate: None,
        };
        let sealed = |own: &Certificate| own.with_checksum(checksum(&serde_json::json!(geometry)));
        geometry.certificate = found.certificate.as_ref().map(sealed);
        geometry
    }
}
