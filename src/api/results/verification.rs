//! What a check has established, in words.

use super::heading::assumptions;
use crate::algebra::poly::Order;
use crate::control::is_exact;
use crate::geometry::figures::{Audit, Claims, Truth};
use crate::input::{Case, Drawn};
use crate::report::{FORMAT, Heading, Verification};
use crate::systems::discovery::{Check, Verified};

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
            proved: None,
            checks: verified.checks.into_iter().map(described).collect(),
            assumptions: assumptions(case),
        }
    }

    /// For a file that says nothing about the translated system.
    pub(crate) fn without_algebra(drawn: &Drawn) -> Verification {
        let (title, source, order) = (drawn.title.clone(), drawn.source.clone(), Order::Grevlex);
        let (parameters, variables, nondegeneracy, checks, assumptions) = Default::default();
        let (format, parameter_order, coordinates) = (FORMAT, order, None);
        let heading = Heading { format, title, source, parameters, variables, order, parameter_order, coordinates };
        Verification {
            heading,
            valid: true,
            nondegeneracy,
            verdict: None,
            geometry: None,
            proved: None,
            checks,
            assumptions,
        }
    }

    pub(crate) fn with_figures(mut self, claims: &Claims, audit: &Audit, proved: String) -> Verification {
        let (truth, is_certified) = (claims.verdict, claims.certificate.is_some());
        let checks = [
            (!is_certified, "the verdict on real figures, which has no certificate: by proving it again, exactly"),
            (audit.used_norms, "the figures that satisfy the hypotheses are all covered: by factoring norms"),
            (audit.used_cells, "the other choices of roots and signs give no real figure: by a point in every cell"),
            (truth != Truth::Impossible, "there are real figures that show the verdict: by interval arithmetic"),
        ];
        self.checks.extend(checks.into_iter().filter(|(is_done, _)| *is_done).map(|(_, words)| words.to_owned()));
        Verification { geometry: Some(truth), proved: Some(proved), ..self }
    }
}
