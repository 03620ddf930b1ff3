//! Results about real figures, and that of `prove`.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::geometry::figures::{Certificate, Example, Scope, Truth};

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

/// The named points of a figure.
pub type Places = IndexMap<String, [f64; 2]>;

/// A verdict on real figures, and the figures that show it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Geometry {
    /// The verdict on all theses together.
    pub verdict: Truth,
    /// How far `true`, `false` or `impossible` is proved to hold.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scope: Option<Scope>,
    /// Where the thesis holds and where it fails, as far as there are such figures.
    pub parts: Vec<GeometryPart>,
    /// The verdict on each thesis.
    pub theses: Vec<GeometryThesis>,
    /// What makes a figure proper, in words.
    pub needs: Vec<String>,
    /// The whole families that do not count because a chosen point avoids another.
    #[serde(default)]
    pub set_aside: Vec<GeometrySetAside>,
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

impl Geometry {
    /// The note on a verdict that is `impossible` for the sake of the thesis alone.
    pub(crate) const MEANINGLESS: &str = "The construction has figures, but in none does the thesis have a meaning.";
}

/// A family of figures that are not proper.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometrySetAside {
    /// The chosen point, and the one that it is in those figures.
    pub points: [String; 2],
    /// Such as "D is not M".
    pub words: String,
}

/// The figures in which the thesis holds, or those in which it fails.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryPart {
    /// Whether the thesis holds in them.
    pub holds: bool,
    /// Which figures they are.
    pub words: String,
    /// Whether the words are proved to describe these figures, apart from special cases.
    pub characterized: bool,
    /// If they are, `everywhere` says that no special case has the words and the opposite outcome.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scope: Option<Scope>,
    /// The named points in a typical one.
    pub figure: Places,
    /// Its parameters, and the other free numbers that have names.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub numbers: IndexMap<String, f64>,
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
    /// Whether each condition is proved to give equality, without exception.
    pub sufficient: bool,
    /// Whether it is proved that there are no others.
    pub complete: bool,
}

impl GeometryPart {
    /// What stands before words that are not proved.
    pub(crate) const UNPROVED: &str = "some figures in which ";
    pub(crate) const WORDLESS: &str = "the figures near this one";
}

impl GeometryEquality {
    /// The words that lead to its conditions.
    pub(crate) fn link(is_complete: bool, is_sufficient: bool) -> &'static str {
        match (is_complete, is_sufficient) {
            (true, true) => "exactly when",
            (true, false) => "only when",
            (false, true) => "when",
            (false, false) => "in some figures in which",
        }
    }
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
