//! Formulas and ranges.

use serde::{Deserialize, Serialize};

use super::figures::Places;
use crate::geometry::figures::Example;

/// A relation among the numbers that `relate` names.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryFormula {
    /// An expanded, irreducible polynomial in their names that vanishes.
    pub equation: String,
    /// Solved for the first name if it can be, and with the figures that it is for unless those are all.
    pub words: String,
    /// In the construction language.
    pub statement: String,
    /// Whether it holds in every proper figure.
    pub everywhere: bool,
    #[serde(skip)]
    pub(crate) example: Example,
}

/// The numbers between two bounds. `None` is no bound.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryInterval {
    /// The lower one.
    pub low: Option<GeometryBound>,
    /// The upper one.
    pub high: Option<GeometryBound>,
}

/// One end of an interval.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryBound {
    /// Such as `1/2` or `60°`.
    pub exact: String,
    /// For an angle, in degrees.
    pub approximate: f64,
    /// Whether it belongs to the interval.
    pub attained: bool,
    /// A figure with this value.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub figure: Option<Places>,
    /// Which figures have it, such as "exactly when AB = AC".
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub words: Option<String>,
    #[serde(skip)]
    pub(crate) example: Option<Example>,
}

/// The values of a parameter for which the thesis holds in every proper figure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GeometryConstant {
    /// That of the parameter.
    pub name: String,
    /// Disjoint and ascending.
    pub intervals: Vec<GeometryInterval>,
}
