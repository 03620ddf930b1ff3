//! The result of `prove` and `discover` over the real numbers.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::solutions::{AlgebraicNumber, Subject};
use crate::geometry::figures::Truth;

/// The real parameter values, by what their real solutions say of the thesis. Each region is a list
/// of alternatives, each a list of atoms `POLYNOMIAL RELATION 0` that all hold.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RealRegions {
    /// `false` means that there is no parameter value at which the thesis follows.
    pub verdict: Truth,
    /// There are solutions, and all satisfy the thesis.
    pub holds: Vec<Vec<String>>,
    /// Some solutions satisfy it, and others do not.
    pub partly: Vec<Vec<String>>,
    /// There are solutions, and none satisfies it.
    pub fails: Vec<Vec<String>>,
    /// There is no solution.
    pub vacuous: Vec<Vec<String>>,
    /// The regions that are not empty, for people: factored, or as intervals.
    pub text: IndexMap<String, Vec<Vec<String>>>,
    /// Values of the parameters and variables that satisfy the hypotheses and violate the thesis.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<IndexMap<String, AlgebraicNumber>>,
}

/// Where a thesis follows over the real numbers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RealDiscovery {
    /// The problem.
    #[serde(flatten)]
    pub subject: Subject,
    /// The answer.
    pub real: RealRegions,
}
