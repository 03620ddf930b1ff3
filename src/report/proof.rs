//! The result of `prove`.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::heading::Heading;
use crate::systems::discovery::{Membership, Verdict};

/// The identity `multiplier * thesis^power = Σ cofactors[i] * hypotheses[i]`, where the
/// hypotheses are followed by `null`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Certificate {
    /// Entries of `nonnull`, times a polynomial in the parameters if the thesis is only generally true.
    pub multiplier: String,
    /// At least 1.
    pub power: u32,
    /// One for each hypothesis.
    pub cofactors: Vec<String>,
}

/// The verdict on one thesis.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Thesis {
    /// The polynomial that is claimed to vanish.
    pub thesis: String,
    /// The verdict on it alone.
    pub verdict: Verdict,
    /// In what sense it follows; none if that was not determined.
    pub membership: Option<Membership>,
    /// For a thesis that fails, its remainder modulo the hypotheses over Q(u), up to a factor in Q(u).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub remainder: Option<String>,
    /// Rational values that satisfy the hypotheses and violate the thesis.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<IndexMap<String, String>>,
}

/// One polynomial whose non-vanishing makes the thesis follow.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SubsidiaryCondition {
    /// The polynomial.
    pub polynomial: String,
    /// Its irreducible factors, each once.
    pub factors: Vec<String>,
    /// Whether it involves the parameters alone.
    pub parameters_only: bool,
}

/// All conditions under which the thesis follows.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Subsidiary {
    /// The radical of H : T^∞, in grevlex on the variables and then the parameters.
    pub subsidiary_ideal: Vec<String>,
    /// Its elements in the parameters alone.
    pub subsidiary_ideal_in_parameters: Vec<String>,
    /// The elements of those two bases outside the radical of H, lowest degree first.
    pub subsidiary_conditions: Vec<SubsidiaryCondition>,
}

/// Whether a statement is true.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Proof {
    /// The unknowns and their orders.
    #[serde(flatten)]
    pub heading: Heading,
    /// The verdict on all theses together.
    pub verdict: Verdict,
    /// Whether every thesis lies in the ideal of the hypotheses; none if that was not determined.
    pub in_ideal: Option<bool>,
    /// For a generally true statement, irreducible polynomials in the parameters; it holds where
    /// none of them vanishes. None if they were not computed.
    pub nondegeneracy: Option<Vec<String>>,
    /// For a construction, each of those conditions in words, if there are any for it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub nondegeneracy_words: Vec<Option<String>>,
    /// The hypotheses followed by `null`, expanded.
    pub hypotheses: Vec<String>,
    /// The verdict on each thesis.
    pub theses: Vec<Thesis>,
    /// All conditions, if they were asked for.
    #[serde(flatten)]
    pub subsidiary: Option<Subsidiary>,
    /// One for each thesis, if they were asked for and the statement is true or generally true.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub certificates: Option<Vec<Certificate>>,
    /// What the verdict takes for granted.
    pub assumptions: Vec<String>,
    /// Doubts about the way the case is posed, and what was left undetermined.
    pub warnings: Vec<String>,
    /// Whether the run stopped after the generic verdict, before all that was asked for was found.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub partial: bool,
}
