//! The result of `verify`.

use serde::{Deserialize, Serialize};

use super::heading::Heading;
use crate::geometry::figures::Truth;
use crate::systems::discovery::Verdict;

/// What accepted certificates prove.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Verification {
    /// The unknowns and their orders.
    #[serde(flatten)]
    pub heading: Heading,
    /// Always true: a rejected certificate is an error.
    pub valid: bool,
    /// Polynomials in the parameters. Where none vanishes, the hypotheses imply every thesis.
    pub nondegeneracy: Vec<String>,
    /// The verdict that was established.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub verdict: Option<Verdict>,
    /// The verdict on real figures that was established.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub geometry: Option<Truth>,
    /// What was established about real figures, as `prove` says it: the theses, the parts and what a figure needs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub proved: Option<String>,
    /// What was checked besides the identities, and how.
    #[serde(default)]
    pub checks: Vec<String>,
    /// What the case takes for granted.
    #[serde(default)]
    pub assumptions: Vec<String>,
}
