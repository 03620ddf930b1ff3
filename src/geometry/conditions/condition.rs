//! One extra hypothesis.

use serde::{Deserialize, Serialize};

use super::sentences::Sentence;
use crate::algebra::poly::Poly;
use crate::geometry::figures::{Coverage, Example};
use crate::geometry::language::Term;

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

/// How the figures that some words describe stand to those of a family in which the thesis holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precision {
    /// They include them, and perhaps others.
    #[default]
    Loose,
    /// They are the same, apart from limiting cases.
    Generic,
    Exact,
}

pub struct Condition {
    pub words: String,
    pub statement: Option<Term>,
    pub(super) sentence: Option<Sentence>,
    /// In the coordinates of the chart.
    pub equations: Vec<Poly>,
    /// If it is about the shape of the triangle: alternatives, each of polynomials in the three sides that vanish together.
    pub sides: Vec<Vec<Poly>>,
    /// The part of its words that has letters for the sides or the radii.
    pub(super) lettered: String,
    pub role: Sufficiency,
    /// That of the words, with any restriction that they name.
    pub precision: Precision,
    pub(crate) coverage: Coverage,
    /// Whether the equations say more to a reader than the statement does.
    pub is_roundabout: bool,
    pub figure: Example,
    pub(super) inputs: Vec<f64>,
    /// Groups of points that are one. There are some just if the condition is degenerate.
    pub coincidences: Vec<Vec<String>>,
    pub(super) codimension: usize,
}

impl Condition {
    /// With the points that coincide.
    pub fn full_words(&self) -> String {
        let same: Vec<String> = self.coincidences.iter().map(|group| group.join(" = ")).collect();
        let is_said = same.is_empty() || same == [&self.words[..]];
        if is_said { self.words.clone() } else { format!("{} (then {})", self.words, same.join(" and ")) }
    }

    pub(super) fn is_mute(&self) -> bool {
        self.statement.is_none() && self.equations.is_empty() && self.coverage.proviso.is_none()
    }

    /// Adds another hypersurface that its words cover, such as the mirror image of the first.
    pub(super) fn include(&mut self, other: &Poly) {
        if let [own] = &mut self.equations[..]
            && own.exact_div(other).is_none()
        {
            *own = &*own * other;
        }
    }
}
