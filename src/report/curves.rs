//! The result of `locus` about real figures.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::figures::{Places, places};
use crate::geometry::figures::Example;
use crate::geometry::tracing::{Curve, Remark, Sweep, Tracing};
use crate::input::Drawn;

/// The curves that a point traces in proper real figures, or that a moving line or circle touches.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryLocus {
    /// The name of the point, line or circle.
    pub subject: String,
    /// Whether the curves are an envelope.
    pub envelope: bool,
    /// The points and numbers that move.
    pub moving: Vec<String>,
    /// The coordinates of the free points that stay in place.
    pub frame: IndexMap<String, [String; 2]>,
    /// Each is traced along some arc, and perhaps not as a whole.
    pub curves: Vec<GeometryCurve>,
    /// Why there is no curve, or more than curves.
    pub notes: Vec<String>,
    #[serde(skip)]
    pub(crate) sweeps: Vec<Sweep>,
}

/// One irreducible curve.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryCurve {
    /// A polynomial in x and y that vanishes. Any other letter stays constant.
    pub equation: String,
    /// Such as `circle` or `cardioid`.
    pub name: Option<String>,
    /// What it is, and which fixed points lie on it.
    pub words: String,
    /// A figure that gives a point of it.
    pub figure: Places,
    #[serde(skip)]
    pub(crate) example: Example,
}

impl GeometryLocus {
    pub(crate) fn new(drawn: &Drawn, found: Tracing) -> Self {
        let (subject, envelope) = (found.subject, drawn.construction.envelope.is_some());
        let note = found.remark.map(|remark| match (remark, envelope) {
            (Remark::Impossible, _) => "No proper real figure fits the construction and its hypotheses.".to_owned(),
            (Remark::Still, false) => format!("{subject} stays in place, so it traces no curve."),
            (Remark::Still, true) => format!("No real curve is touched by {subject} as it moves."),
            (Remark::Region, _) => {
                format!("With that much freedom {subject} covers a region; name fewer points under `mover`, or add a hypothesis.")
            }
        });
        let curve = |Curve { equation, name, words, figure }: Curve| GeometryCurve {
            equation,
            name: name.map(str::to_owned),
            words,
            figure: places(&figure),
            example: figure,
        };
        GeometryLocus {
            subject,
            envelope,
            moving: found.moving,
            frame: found.frame.into_iter().collect(),
            curves: found.curves.into_iter().map(curve).collect(),
            notes: note.into_iter().collect(),
            sweeps: found.sweeps,
        }
    }
}
