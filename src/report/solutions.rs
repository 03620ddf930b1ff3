//! The result of `solve`.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

/// The numbers that solutions and parameters range over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Field {
    /// Real numbers.
    Real,
    /// Complex numbers.
    Complex,
}

/// A number of distinct solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Count {
    /// Infinitely many.
    Infinite,
    /// So many.
    #[serde(untagged)]
    Finite(u64),
}

/// What the answers about distinct or real solutions start with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Subject {
    /// The version of the JSON.
    pub format: u32,
    /// The title of the case.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// Where the case comes from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// The numbers that the unknowns range over.
    pub field: Field,
    /// Those that have no value under `at`.
    pub parameters: Vec<String>,
    /// What is solved for.
    pub variables: Vec<String>,
    /// The values that were given to parameters.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub at: IndexMap<String, String>,
    /// As they were typed.
    pub hypotheses: Vec<String>,
    /// As they were typed.
    pub thesis: Vec<String>,
    /// What `null` and `nonnull` say of the parameters. Nothing is said of other values.
    pub assumptions: Vec<String>,
    /// What `nonnull` and `saturate` ask of a solution: in each list, some relation holds.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub restrictions: Vec<Vec<String>>,
    /// The irrational numbers in the text, by their symbols there.
    pub numbers: IndexMap<String, AlgebraicNumber>,
    /// The long polynomials in the text, by their symbols there.
    pub polynomials: IndexMap<String, String>,
    /// Whether the run stopped early. Then some values are in no case.
    pub partial: bool,
    /// In a partial result, the polynomials whose zeros are not settled.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unsettled: Vec<String>,
}

/// The parameter values with one count.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SolutionCase {
    /// How many distinct solutions there are.
    pub count: Count,
    /// Alternatives, each a list of atoms `POLYNOMIAL RELATION 0` that all hold.
    pub when: Vec<Vec<String>>,
    /// The same for people: factored, or as intervals.
    pub text: Vec<Vec<String>>,
}

/// Formulas for the solutions where some equations in the parameters hold.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SolvedForms {
    /// The equations; none for the general case. Of the entries that apply, the last one counts.
    pub given: Vec<String>,
    /// Each solution satisfies one of these lists, in which a variable that is left out is free.
    pub alternatives: Vec<Vec<String>>,
    /// The free variables of each alternative.
    pub free: Vec<Vec<String>>,
}

/// A point of an open cell, on all of which the count is the same.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SolutionCell {
    /// Rational values of the parameters.
    pub at: IndexMap<String, String>,
    /// How many distinct solutions there are.
    pub count: Count,
}

/// How many distinct solutions there are, for which parameters, and what they are.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solutions {
    /// The problem.
    #[serde(flatten)]
    pub subject: Subject,
    /// The one count that was asked for, if any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub only: Option<Count>,
    /// One for each count that occurs, the largest first.
    pub cases: Vec<SolutionCase>,
    /// In a partial result without cases: a point in each connected piece outside `unsettled`, if those are known.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cells: Vec<SolutionCell>,
    /// Without parameters, all solutions if they are finitely many.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub solutions: Option<Vec<IndexMap<String, AlgebraicNumber>>>,
    /// Without parameters, the intervals of solutions of one real variable.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub intervals: Option<Vec<Vec<String>>>,
    /// Formulas that give every solution, and perhaps more that fail a hypothesis or are not real.
    pub forms: Vec<SolvedForms>,
    /// Whether `forms` covers the special values too. If not, it has at most the general case.
    pub forms_complete: bool,
    /// Whether a hypothesis that is no polynomial equation may rule out what `forms` gives.
    pub constrained: bool,
}

/// A real or complex algebraic number.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AlgebraicNumber {
    /// As a fraction or with roots, if that is short.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub exact: Option<String>,
    /// Rounded to the digits that were asked for.
    pub decimal: String,
    /// Its minimal polynomial, in the unknown whose value it is.
    pub root_of: String,
}
