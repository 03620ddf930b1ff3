//! What a proof or a count should give beyond its verdict.

use serde::{Deserialize, Serialize};

use crate::report::Count;

/// Which non-degeneracy conditions to compute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Subsidiaries {
    /// None: only the verdict.
    None,
    /// One of least degree in the parameters alone.
    Simplest,
    /// Also the whole ideal of conditions.
    All,
}

/// What [`Case::prove`] should give beyond the verdict.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct ProveOptions {
    pub(super) conditions: Option<Subsidiaries>,
    pub(super) certificate: bool,
}

impl ProveOptions {
    /// The simplest condition (for a proof scheme, only if it comes quickly) and no certificate.
    pub fn new() -> Self {
        Self::default()
    }

    /// Computes these conditions, however long it takes.
    pub fn conditions(self, conditions: Subsidiaries) -> Self {
        Self { conditions: Some(conditions), ..self }
    }

    /// Adds a checked certificate for each thesis.
    pub fn certificate(self, certificate: bool) -> Self {
        Self { certificate, ..self }
    }
}

pub(crate) const MAX_DIGITS: usize = 100_000;

/// What [`Case::solve`] should count and list.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct SolveOptions {
    pub(super) real: bool,
    pub(super) count: Option<Count>,
    pub(super) at: Option<String>,
    pub(super) digits: Option<usize>,
}

impl SolveOptions {
    /// All counts of complex solutions, or of real ones if the case has an inequality, a root or an absolute value.
    pub fn new() -> Self {
        Self::default()
    }

    /// Counts real solutions, for real parameters.
    pub fn real(self, real: bool) -> Self {
        Self { real, ..self }
    }

    /// Finds only where there are so many, which can be much faster.
    pub fn count(self, count: Count) -> Self {
        Self { count: Some(count), ..self }
    }

    /// Gives values to some or all parameters, as in `"a=1, b=2/3"`.
    pub fn at(self, values: &str) -> Self {
        Self { at: Some(values.to_owned()), ..self }
    }

    /// Rounds decimals to so many significant digits, from 1 to 100000. The default is 10.
    pub fn digits(self, digits: usize) -> Self {
        Self { digits: Some(digits.clamp(1, MAX_DIGITS)), ..self }
    }
}
