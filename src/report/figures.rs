//! Results about real figures, and that of `prove`.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::FORMAT;
use crate::construction::Formula;
use crate::control::{is_exact, unstoppable};
use crate::geometry::conditions::equality::{Equality, equalities};
use crate::geometry::figures::{Angles, Certificate, Example, Finding, Truth};
use crate::geometry::sketch::Sketch;
use crate::input::Drawn;

/// Whether the thesis of a construction holds in its proper real figures.
pub type GeometryProof = Geometric<Geometry>;

/// An answer about the proper real figures of a construction.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Geometric<A> {
    /// The version of the JSON.
    pub format: u32,
    /// The title of the case.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// Where the case comes from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// The answer.
    pub geometry: A,
    /// For a GeoGebra file, the figure as it was drawn.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub drawn: Option<DrawnFigure>,
}

/// The one figure that a file shows. It is computed in double precision, and no verdict rests on it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DrawnFigure {
    /// The named points, as the steps give them from the stored places of the free ones.
    pub figure: Places,
    /// Whether the thesis holds in it, which tells its part. `None` without a thesis, or if a step has no result.
    pub holds: Option<bool>,
}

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
        Geometric {
            format: FORMAT,
            title: drawn.title.clone(),
            source: drawn.source.clone(),
            geometry,
            drawn: DrawnFigure::new(drawn),
        }
    }
}

/// The named points of a figure.
pub type Places = IndexMap<String, [f64; 2]>;

pub(super) fn places(example: &Example) -> Places {
    example.points.iter().cloned().collect()
}

/// A verdict on real figures, and the figures that show it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Geometry {
    /// The verdict on all theses together.
    pub verdict: Truth,
    /// Where the thesis holds and where it fails, as far as there are such figures.
    pub parts: Vec<GeometryPart>,
    /// The verdict on each thesis.
    pub theses: Vec<GeometryThesis>,
    /// What makes a figure proper, in words.
    pub needs: Vec<String>,
    /// Remarks on the answer.
    pub notes: Vec<String>,
    /// For each inequality in a true thesis, where its sides are equal.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub equality: Vec<GeometryEquality>,
    /// Whether no step was random.
    pub exact: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) certificate: Option<Certificate>,
}

/// The figures in which the thesis holds, or those in which it fails.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryPart {
    /// Whether the thesis holds in them.
    pub holds: bool,
    /// Which figures they are.
    pub words: String,
    /// Whether the words are proved to describe exactly these figures.
    pub characterized: bool,
    /// The named points in a typical one.
    pub figure: Places,
    #[serde(skip)]
    pub(crate) example: Example,
}

/// The proper figures in which the two sides of an inequality are equal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryEquality {
    /// The inequality.
    pub statement: String,
    /// Whether it fails in those figures.
    pub strict: bool,
    /// In words.
    pub conditions: Vec<String>,
    /// Whether each condition is proved to give equality.
    pub sufficient: bool,
    /// Whether it is proved that there are no others.
    pub complete: bool,
}

/// The verdict on one thesis.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryThesis {
    /// As it was typed.
    pub statement: String,
    /// The verdict on it alone.
    pub verdict: Truth,
}

fn part(found: &Finding, (holds, example): &(bool, Example)) -> GeometryPart {
    let (words, characterized) = match (found.truth, &found.wording) {
        (Truth::True | Truth::False, _) => ("every proper figure".to_owned(), true),
        (_, Some(wording)) => {
            let words = if *holds { &wording.holding } else { &wording.failing };
            (
                if wording.is_proved { words.clone() } else { format!("some figures in which {words}") },
                wording.is_proved,
            )
        }
        (_, None) => ("the figures near this one".to_owned(), false),
    };

    GeometryPart { holds: *holds, words, characterized, figure: places(example), example: example.clone() }
}

impl Geometry {
    pub(crate) fn new(drawn: &Drawn, found: &Finding) -> Geometry {
        let thesis = |(formula, verdict): (&Formula, &Truth)| GeometryThesis {
            statement: formula.text.clone(),
            verdict: *verdict,
        };
        let equality = |own: Equality| GeometryEquality {
            statement: own.inequality.typed(),
            strict: own.is_strict,
            sufficient: own.conditions.iter().all(|(_, is_enough)| *is_enough),
            conditions: own.conditions.into_iter().map(|(words, _)| words).collect(),
            complete: own.is_complete,
        };
        let mut needs = drawn.recording.needs.clone();
        let denied =
            |entry: &Vec<Formula>| entry.iter().map(|formula| &formula.text[..]).collect::<Vec<_>>().join(" and ");
        needs.extend(drawn.construction.nonnull.iter().map(|entry| format!("`nonnull` holds: {}", denied(entry))));
        let same: Vec<String> = found.coincidences.iter().map(|pair| pair.join(" = ")).collect();
        if drawn.recording.model.spots.len() > 1 {
            let exception = if same.is_empty() {
                String::new()
            } else {
                format!(", unless the construction makes them one ({})", same.join(", "))
            };
            needs.push(format!("the named points are distinct{exception}"));
        }
        let note = found.true_for.map(|angles| match angles {
            Angles::Ordinary => "The thesis is about directed angles. For ordinary ones, written as ∠ABC, it is true.",
            Angles::Directed => {
                "The thesis is about ordinary angles. For directed ones, written as angle(A, B, C), it is true."
            }
        });
        Geometry {
            verdict: found.truth,
            parts: found.examples.iter().map(|example| part(found, example)).collect(),
            theses: drawn.construction.theses.iter().zip(&found.theses).map(thesis).collect(),
            needs,
            notes: note.into_iter().map(str::to_owned).collect(),
            equality: if found.truth == Truth::True {
                equalities(&drawn.construction).into_iter().map(equality).collect()
            } else {
                Vec::new()
            },
            exact: is_exact(),
            certificate: found.certificate.clone(),
        }
    }
}
