//! The result of `explore`.

use serde::{Deserialize, Serialize};

use super::figures::{Places, places};
use crate::construction::circuit::Shape;
use crate::control::is_exact;
use crate::geometry::exploration::{Pattern, Theorem, Theorems};
use crate::geometry::figures::Example;

/// What holds in every proper figure of a construction, beyond what its steps state.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Exploration {
    /// Each is proved.
    pub facts: Vec<GeometryFact>,
    /// What held in every figure tried, in words, and was not proved within the limit on work.
    pub unproved: Vec<String>,
    /// A typical proper figure; `None` if there is none.
    pub figure: Option<Places>,
    /// Whether no step was random.
    pub exact: bool,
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
    #[serde(skip)]
    pub(crate) outline: Vec<Shape<f64>>,
}

impl Exploration {
    pub(crate) fn new(found: Theorems) -> Self {
        let fact = |Theorem { pattern, words, statement, outline }: Theorem| GeometryFact {
            kind: pattern,
            words,
            statement: statement.conjuncts().iter().map(|own| own.typed()).collect(),
            outline,
        };
        Exploration {
            facts: found.proved.into_iter().map(fact).collect(),
            unproved: found.unproved,
            figure: found.figure.as_ref().map(places),
            exact: is_exact(),
            example: found.figure,
        }
    }
}
