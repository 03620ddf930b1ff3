//! The result of `verify`.

use serde::{Deserialize, Serialize};

use super::Heading;
use super::discovery::assumptions;
use crate::control::is_exact;
use crate::discovery::{Check, Verdict, Verified};
use crate::input::Case;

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
    /// What was checked besides the identities, and how.
    #[serde(default)]
    pub checks: Vec<String>,
    /// What the case takes for granted.
    #[serde(default)]
    pub assumptions: Vec<String>,
}

fn described(check: Check) -> String {
    let basis = if is_exact() { "a Gröbner basis over Q" } else { "a Gröbner basis modulo random primes" };
    match check {
        Check::MultipliersSurviveNull => {
            format!("no condition vanishes on a whole component of `null`: by a prime decomposition and {basis}")
        }
        Check::Solvable => format!("the hypotheses have a solution: by {basis}"),
        Check::GenericallySolvable => format!(
            "the hypotheses have a solution for general parameter values: by {}",
            if is_exact() { "a Gröbner basis over Q(u)".to_owned() } else { format!("{basis}, at a random point") }
        ),
        Check::Unsolvable => format!("the hypotheses have no solution: by {basis}"),
        Check::ConditionsDivide => "the file's `nondegeneracy` covers the multipliers: by division".to_owned(),
        Check::ConditionsSuffice => {
            format!("the file's `nondegeneracy` is enough, though it is weaker than the multipliers: by {basis}")
        }
        Check::Membership => {
            format!("each thesis follows in the sense claimed, which its identity does not show: by {basis}")
        }
        Check::SubsidiariesSuffice => format!("each subsidiary condition is enough: by {basis}"),
    }
}

impl Verification {
    pub(crate) fn new(case: &Case, verified: Verified) -> Verification {
        Verification {
            heading: Heading::new(case),
            valid: true,
            nondegeneracy: case.statement.space.names.show_all(&verified.conditions),
            verdict: Some(verified.verdict),
            checks: verified.checks.into_iter().map(described).collect(),
            assumptions: assumptions(case),
        }
    }
}
