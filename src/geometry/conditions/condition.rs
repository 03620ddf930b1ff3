//! One extra hypothesis.

use serde::{Deserialize, Serialize};

use super::sentences::Sentence;
use crate::construction::Term;
use crate::geometry::figures::Example;
use crate::poly::Poly;

/// What a condition does for the thesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Sufficiency {
    /// The thesis holds in every proper figure of the condition, apart from a smaller set.
    Sufficient,
    /// It holds in some of them, depending on a choice or on where points lie.
    Partly,
    /// It holds in some of them, and whether in all was not settled.
    Undecided,
}

pub struct Condition {
    pub words: String,
    pub statement: Option<Term>,
    pub(super) sentence: Option<Sentence>,
    /// In the coordinates of the chart.
    pub equations: Vec<Poly>,
    pub role: Sufficiency,
    /// Whether the words, with any restriction that they name, make the thesis hold.
    pub is_enough: bool,
    /// Whether the equations say more to a reader than the statement does.
    pub is_roundabout: bool,
    pub figure: Example,
    pub(super) inputs: Vec<f64>,
    /// Groups of points that are one. There are some just if the condition is degenerate.
    pub coincidences: Vec<Vec<String>>,
    pub(super) codimension: usize,
}

impl Condition {
    /// Adds another hypersurface that its words cover, such as the mirror image of the first.
    pub(super) fn include(&mut self, equations: Option<Vec<Poly>>) {
        if let ([own], Some([other])) = (&mut self.equations[..], equations.as_deref())
            && own.exact_div(other).is_none()
        {
            *own = &*own * other;
        }
    }
}
