//! Proving: the verdict on each thesis and on all together, without segments.

use super::generic::{Instance, Outcome, free_variables};
use super::subsidiary::{exceptions, simplest_condition};
use super::{Statement, Verdict};
use crate::control::random::Stream;
use crate::control::{par_map, with_budget};
use crate::ideal::{Decomposer, Ideal, Prime};
use crate::poly::{Int, Poly, Var};

/// In what sense a thesis follows from the hypotheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Membership {
    /// It lies in their ideal.
    Ideal,
    /// Only a power of it lies in their ideal.
    Radical,
    /// It holds on all solutions that `nonnull` admits, but not on all others.
    Saturation,
    /// It holds for generic parameters: a power lies in the ideal over Q(u).
    Generic,
    /// It does not follow.
    None,
}

pub struct Proof {
    pub verdict: Verdict,
    /// For each thesis; a membership is unknown if the work for it ran out.
    pub theses: Vec<(Verdict, Option<Membership>)>,
    /// The factors of the simplest condition in the parameters, if it was wanted and found.
    pub nondegeneracy: Option<Vec<Poly>>,
    /// Whether a statement called generally true might hold without exception.
    pub may_be_stronger: bool,
    pub free_variables: Vec<Var>,
}

/// How much to find out beyond the generic answer.
#[derive(Clone, Copy)]
pub struct Effort {
    pub conditions: bool,
    /// Work for each step that the generic answer does not need.
    pub budget: Option<u64>,
}

impl Effort {
    pub fn attempt<T>(self, job: impl FnOnce() -> T) -> Option<T> {
        match self.budget {
            Some(budget) => with_budget(budget, job),
            None => Some(job()),
        }
    }
}

const PROBES: usize = 24;
const PROBE_BUDGET: u64 = 200_000;

/// Looks for a violation at degenerate parameter values: finding one proves "not strictly true".
fn has_degenerate_violation(whole: &Instance, parameters: &[Var], thesis: usize) -> bool {
    let mut stream = Stream(1);
    let probe = |round: usize| {
        let point: Vec<(Var, Int)> =
            parameters.iter().map(|&var| (var, Int::from((stream.word() % (round as u64 / 6 + 2)) as i64))).collect();
        whole.at(&point).without_linear(&[]).violates(thesis)
    };
    with_budget(PROBE_BUDGET, || (0..PROBES).any(probe)) == Some(true)
}

/// Whether each hypothesis defines a new variable, with a coefficient that cannot vanish. The
/// solutions then form a graph over an open set, so what holds generically holds everywhere.
fn is_purely_constructive(statement: &Statement) -> bool {
    let never_zero = |lead: Poly| {
        lead.is_constant()
            || statement
                .nonnull
                .iter()
                .any(|entry| entry.len() == 1 && entry[0].clone().primitive() == lead.clone().primitive())
    };
    let mut seen: Vec<Var> = statement.space.parameters.vars.clone();
    statement.hypotheses.iter().map(|hypothesis| &hypothesis.numerator).all(|hypothesis| {
        let new: Vec<Var> = hypothesis.vars().into_iter().filter(|var| !seen.contains(var)).collect();
        seen.extend(&new);
        new.iter().any(|&var| hypothesis.degree_of(var) == 1 && never_zero(hypothesis.lead_of(var)))
    })
}

pub fn prove(statement: &Statement, effort: Effort) -> Proof {
    let components = statement.admitted_components(&Decomposer::default());
    let outcomes: Vec<Outcome> = components.iter().map(|component| Outcome::over(statement, component)).collect();
    let finite = outcomes.iter().all(|outcome| outcome.is_finite);
    let free_variables =
        if finite { Vec::new() } else { effort.attempt(|| free_variables(statement, &components)).unwrap_or_default() };
    let parameters = &statement.space.parameters.vars;
    let whole = Instance::whole(statement, &[]);
    let solvable = outcomes.iter().any(|outcome| outcome.together != (false, false));
    let contradictory =
        !solvable && effort.attempt(|| whole.clone().without_linear(&[]).is_solvable(&[], None)) == Some(false);
    let constructive = is_purely_constructive(statement);
    let indices: Vec<usize> = (0..statement.thesis.len()).collect();
    let generic = |index: usize| Verdict::generic(outcomes.iter().map(|outcome| outcome.each[index]));
    let together = Verdict::generic(outcomes.iter().map(|outcome| outcome.together));
    let wants_condition = effort.conditions && together == Verdict::GenerallyTrue;
    // For each thesis: whether it is strictly true, and the parameter values where it may fail.
    let strict: Vec<(Option<bool>, Option<Ideal>)> = par_map(&indices, |&index| {
        if outcomes.iter().any(|outcome| outcome.each[index].1) {
            return (Some(false), None);
        }
        if contradictory || constructive {
            return (Some(true), Some(Ideal::unit(statement.space.parameters)));
        }
        let failures = wants_condition.then(|| effort.attempt(|| exceptions(statement, &whole, index))).flatten();
        let strictly = match &failures {
            Some(failures) => Some(failures.is_unit()),
            None if has_degenerate_violation(&whole, parameters, index) => Some(false),
            None => effort.attempt(|| !whole.clone().without_linear(&[]).violates(index)),
        };
        (strictly, failures.or_else(|| (strictly == Some(true)).then(|| Ideal::unit(statement.space.parameters))))
    });
    let verdict_of = |strictly: bool, generic| {
        if contradictory {
            Verdict::Contradictory
        } else if strictly {
            Verdict::True
        } else {
            generic
        }
    };
    let verdict = verdict_of(strict.iter().all(|(strictly, _)| *strictly == Some(true)), together);
    let any_strict = strict.iter().any(|(strictly, _)| *strictly == Some(true));
    let ideal = any_strict.then(|| effort.attempt(|| Ideal::new(whole.ring, &whole.equations))).flatten();
    let theses = par_map(&indices, |&index| {
        let verdict = verdict_of(strict[index].0 == Some(true), generic(index));
        let membership = match verdict {
            Verdict::True | Verdict::Contradictory => {
                ideal.as_ref().and_then(|ideal| effort.attempt(|| membership(ideal, &whole, index)))
            }
            Verdict::GenerallyTrue => Some(Membership::Generic),
            _ => Some(Membership::None),
        };
        (verdict, membership)
    });
    let may_be_stronger = verdict != Verdict::True && strict.iter().all(|(strictly, _)| *strictly != Some(false));
    let nondegeneracy =
        if verdict == Verdict::GenerallyTrue { condition(strict, &components, effort) } else { Some(Vec::new()) };
    Proof { verdict, theses, nondegeneracy, may_be_stronger: may_be_stronger && !contradictory, free_variables }
}

fn condition(strict: Vec<(Option<bool>, Option<Ideal>)>, components: &[Prime], effort: Effort) -> Option<Vec<Poly>> {
    let failures: Vec<Ideal> = strict.into_iter().map(|(_, failures)| failures).collect::<Option<_>>()?;
    effort.attempt(|| simplest_condition(failures, components))
}

/// For a thesis that is strictly true.
fn membership(ideal: &Ideal, whole: &Instance, index: usize) -> Membership {
    if ideal.contains(&whole.thesis[index]) {
        Membership::Ideal
    } else if whole.nonnull.is_empty() || ideal.saturate(&whole.thesis[index]).is_unit() {
        Membership::Radical
    } else {
        Membership::Saturation
    }
}
