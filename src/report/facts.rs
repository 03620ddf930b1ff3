//! The result of `explore`.

use serde::{Deserialize, Serialize};

use super::figures::{GeometrySetAside, Places};
use crate::geometry::circuit::Shape;
use crate::geometry::facts::Pattern;
use crate::geometry::figures::Example;

/// What holds in the proper figures of a construction, beyond what its steps state.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Exploration {
    /// Each is proved, apart from limiting cases such as a circle that becomes a line.
    pub facts: Vec<GeometryFact>,
    /// The tangencies, constant ratios, equal angles and similar triangles.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub further: Vec<GeometryFact>,
    /// What held in every figure tried, in words, and was not proved within the limit on work.
    pub unproved: Vec<String>,
    /// A typical proper figure; `None` if there is none.
    pub figure: Option<Places>,
    /// The whole families that do not count because a chosen point avoids another.
    #[serde(default)]
    pub set_aside: Vec<GeometrySetAside>,
    /// Whether no step was random.
    pub exact: bool,
    /// Whether the run stopped early. Then more may hold, and more be set aside.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub partial: bool,
    #[serde(skip)]
    pub(crate) example: Option<Example>,
}

/// One theorem about a figure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryFact {
    /// What kind of fact it is.
    pub kind: Pattern,
    /// As a geometer would say it.
    pub words: String,
    /// In the construction language.
    pub statement: Vec<String>,
    /// A rank that is greater for what is less to be expected.
    #[serde(default)]
    pub surprise: usize,
    #[serde(skip)]
    pub(crate) outline: Vec<Shape<f64>>,
}
