//! The result of `discover`.

use serde::{Deserialize, Serialize};

use super::segments::{PrimeTree, Segments};
use crate::systems::discovery::Verdict;

/// The admitted parameter values, sorted by what the solutions of the hypotheses do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Regions {
    /// There are solutions, and all satisfy the thesis.
    pub holds: Vec<PrimeTree>,
    /// Some solutions satisfy the thesis and some violate it.
    pub partly: Vec<PrimeTree>,
    /// There are solutions, and all violate the thesis.
    pub fails: Vec<PrimeTree>,
    /// There is no solution.
    pub vacuous: Vec<PrimeTree>,
    /// `holds` and `partly` together.
    pub necessary: Vec<PrimeTree>,
}

/// A prime tree for reading: without what `null` and `nonnull` already say.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Condition {
    /// The prime, as in the trees.
    pub ideal: Vec<String>,
    /// Polynomials that vanish; with `null` and `nonnull` they give the prime.
    pub equations: Vec<String>,
    /// For a construction, the condition in words, if there are any for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub words: Option<String>,
    /// Whether it is proved that no real point meets the condition.
    pub no_real_point: bool,
    /// Where the condition does not apply.
    pub exceptions: Vec<Condition>,
}

/// The regions as conditions.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Conditions {
    /// The sufficient extra hypotheses.
    pub holds: Vec<Condition>,
    /// What is only necessary.
    pub partly: Vec<Condition>,
    /// Where the thesis fails.
    pub fails: Vec<Condition>,
    /// Where the construction does not exist.
    pub vacuous: Vec<Condition>,
}

/// Where a thesis follows from its hypotheses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Discovery {
    /// The segments of hypotheses and thesis together, each with its role.
    #[serde(flatten)]
    pub segments: Segments,
    /// The status of the statement as it stands.
    pub verdict: Verdict,
    /// The regions as canonical trees.
    pub regions: Regions,
    /// The regions for reading.
    pub conditions: Conditions,
    /// What the conditions take for granted.
    pub assumptions: Vec<String>,
    /// Doubts about the way the case is posed.
    pub warnings: Vec<String>,
}
