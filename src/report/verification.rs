//! The result of `verify`.

use serde::{Deserialize, Serialize};

use super::discovery::assumptions;
use super::{FORMAT, Heading};
use crate::control::is_exact;
use crate::discovery::{Check, Verdict, Verified};
use crate::geometry::figures::{Audit, Truth};
use crate::input::{Case, Drawn};
use crate::poly::Order;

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
            geometry: None,
            checks: verified.checks.into_iter().map(described).collect(),
            assumptions: assumptions(case),
        }
    }

    /// For a file that says nothing about the translated system.
    pub(crate) fn without_algebra(drawn: &Drawn) -> Verification {
        let (title, source, order) = (drawn.title.clone(), drawn.source.clone(), Order::Grevlex);
        let (parameters, variables, nondegeneracy, checks, assumptions) = Default::default();
        let heading = Heading {
            format: FORMAT,
            title,
            source,
            parameters,
            variables,
            order,
            parameter_order: order,
            coordinates: None,
        };
        Verification { heading, valid: true, nondegeneracy, verdict: None, geometry: None, checks, assumptions }
    }

    pub(crate) fn with_figures(mut self, truth: Truth, audit: &Audit, is_certified: bool) -> Verification {
        let checks = [
            (!is_certified, "the verdict on real figures, which has no certificate: by proving it again, exactly"),
            (audit.used_walls, "the figures that satisfy the hypotheses are all covered: by factoring norms"),
            (audit.used_cells, "the other choices of roots and signs give no real figure: by a point in every cell"),
            (truth != Truth::Impossible, "there are real figures that show the verdict: by interval arithmetic"),
        ];
        self.checks.extend(checks.into_iter().filter(|(is_done, _)| *is_done).map(|(_, words)| words.to_owned()));
        Verification { geometry: Some(truth), ..self }
    }
}
