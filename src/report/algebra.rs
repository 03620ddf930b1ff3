//! The results of `components`, `basis`, `reduce` and discovery by elimination.

use serde::{Deserialize, Serialize};

use super::heading::Heading;

/// An irreducible component of the hypotheses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Component {
    /// Its prime ideal, in grevlex on the variables and then the parameters.
    pub ideal: Vec<String>,
    /// Its dimension, counting parameters and variables.
    pub dimension: usize,
    /// Whether the parameters lose their independence on it.
    pub degenerate: bool,
    /// Whether every thesis holds on all of it; none if there is no thesis.
    pub thesis_holds: Option<bool>,
    /// The same for each thesis.
    pub theses: Vec<bool>,
}

/// The irreducible components of the hypotheses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Components {
    /// The unknowns and their orders.
    #[serde(flatten)]
    pub heading: Heading,
    /// Those that are not degenerate come first.
    pub components: Vec<Component>,
}

/// Extra hypotheses found by elimination alone.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Elimination {
    /// The unknowns and their orders.
    #[serde(flatten)]
    pub heading: Heading,
    /// H′: equations in the parameters that the thesis needs.
    pub necessary: Vec<String>,
    /// U′: parameters that are independent modulo H′.
    pub independent: Vec<String>,
    /// H″: polynomials in U′. Where they do not all vanish, H′ is also sufficient.
    pub nondegeneracy: Vec<String>,
    /// Whether some configuration satisfies H′ and not H″.
    pub nontrivial: bool,
}

/// The identity `multiplier * dividend = Σ quotients[i] * divisors[i] + remainder`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Division {
    /// What is divided.
    pub dividend: String,
    /// A polynomial in the scalars; 1 over Q.
    pub multiplier: String,
    /// One for each divisor.
    pub quotients: Vec<String>,
    /// What is left.
    pub remainder: String,
}

/// The reduced Gröbner basis of the hypotheses and `null`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Basis {
    /// The unknowns and their orders.
    #[serde(flatten)]
    pub heading: Heading,
    /// The parameters u of the field Q(u); none over Q.
    pub scalars: Vec<String>,
    /// Ascending, with denominators cleared.
    pub basis: Vec<String>,
    /// The hypotheses followed by `null`, expanded.
    pub hypotheses: Vec<String>,
    /// If asked for, each element with the hypotheses as divisors and no remainder.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub matrix: Option<Vec<Division>>,
}

/// Polynomials divided by the reduced basis of the hypotheses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reduction {
    /// The divisors.
    #[serde(flatten)]
    pub basis: Basis,
    /// One for each polynomial.
    pub divisions: Vec<Division>,
}
