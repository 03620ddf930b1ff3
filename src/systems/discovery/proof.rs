//! Proving: the verdict on each thesis and on all together, without segments.

use std::time::Duration;

use super::effort::Effort;
use super::generic::{Instance, Outcome, free_variables};
use super::statement::{Statement, Verdict};
use super::subsidiary::{exceptions, simplest_condition};
use crate::algebra::ideal::{Decomposer, Ideal, Prime};
use crate::algebra::poly::{Int, Poly, Var};
use crate::control::random::Stream;
use crate::control::{par_map, with_grace};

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

/// What is known of one thesis.
pub struct Finding {
    pub verdict: Verdict,
    /// Unknown if the work for it ran out.
    pub membership: Option<Membership>,
}

pub struct Proof {
    pub verdict: Verdict,
    pub theses: Vec<Finding>,
    /// The factors of the simplest condition in the parameters, if it was wanted and found.
    pub nondegeneracy: Option<Vec<Poly>>,
    /// Whether the verdict is only the generic one, and might become `true` or `contradictory`.
    pub may_be_stronger: bool,
    pub free_variables: Vec<Var>,
}

/// Whether a thesis holds at every solution.
enum Strictness {
    Holds,
    /// With an ideal of the parameter values where it does not, if that was computed.
    Fails(Option<Ideal>),
    Unknown,
}

const PROBES: usize = 24;
const PROBE_BUDGET: u64 = 200_000;
const PROBE_GRACE: Duration = Duration::from_millis(50);

/// Looks for a violation at degenerate parameter values: finding one proves "not strictly true".
fn has_degenerate_violation(whole: &Instance, parameters: &[Var], thesis: usize) -> bool {
    let mut stream = Stream(1);
    (0..PROBES).any(|round| {
        let point: Vec<(Var, Int)> =
            parameters.iter().map(|&var| (var, Int::from((stream.word() % (round as u64 / 6 + 2)) as i64))).collect();
        whole.at(&point).without_linear(&[]).violates(thesis)
    })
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

/// For a thesis that no generic solution violates.
fn strictness(
    statement: &Statement,
    whole: &Instance,
    thesis: usize,
    wants_ideal: bool,
    effort: &Effort,
) -> Strictness {
    let probe = || has_degenerate_violation(whole, &statement.space.parameters.vars, thesis);
    match wants_ideal.then(|| effort.attempt(|| exceptions(statement, whole, thesis))).flatten() {
        Some(failures) if failures.is_unit() => return Strictness::Holds,
        Some(failures) => return Strictness::Fails(Some(failures)),
        None => {}
    }
    // The probe is short, and after a stop it can still make the verdict final.
    let violated = match effort.stopped() {
        Some(_) => with_grace(PROBE_GRACE, probe).ok(),
        None => effort.try_briefly(PROBE_BUDGET, probe),
    };
    match violated
        .filter(|&found| found)
        .or_else(|| effort.attempt(|| whole.clone().without_linear(&[]).violates(thesis)))
    {
        Some(true) => Strictness::Fails(None),
        Some(false) => Strictness::Holds,
        None => Strictness::Unknown,
    }
}

/// A stop before the generic verdict unwinds; after it, `effort` records the stop.
pub fn prove(statement: &Statement, effort: &Effort) -> Proof {
    let components = statement.admitted_components(&Decomposer::default());
    let (whole, constructive) = (Instance::whole(statement, &[]), is_purely_constructive(statement));
    let outcomes: Vec<Outcome> = components.iter().map(|component| Outcome::over(statement, component)).collect();
    let together = Verdict::generic(outcomes.iter().map(|outcome| outcome.together));
    let solvable = match together {
        Verdict::Contradictory => Some(false),
        Verdict::ParametersNotFree => effort.attempt(|| whole.clone().without_linear(&[]).is_solvable(&[], None)),
        _ => Some(true),
    };
    let wants_condition = effort.conditions && together == Verdict::GenerallyTrue;
    let indices: Vec<usize> = (0..statement.thesis.len()).collect();
    let strict = par_map(&indices, |&index| match solvable {
        None => Strictness::Unknown,
        _ if outcomes.iter().any(|outcome| outcome.each[index].violated) => Strictness::Fails(None),
        Some(true) if !constructive => strictness(statement, &whole, index, wants_condition, effort),
        Some(_) => Strictness::Holds,
    });
    let holds = |strictness: &Strictness| matches!(strictness, Strictness::Holds);
    let verdict_of = |holds: bool, generic| match solvable {
        Some(false) => Verdict::Contradictory,
        Some(true) if holds => Verdict::True,
        _ => generic,
    };
    let verdict = verdict_of(strict.iter().all(holds), together);
    let nondegeneracy = match verdict {
        Verdict::GenerallyTrue => condition(&strict, &components, effort),
        _ => Some(Vec::new()),
    };
    let ideal = strict.iter().any(holds).then(|| effort.attempt(|| Ideal::new(whole.ring, &whole.equations))).flatten();
    let theses = par_map(&indices, |&index| {
        let verdict = verdict_of(holds(&strict[index]), Verdict::generic(outcomes.iter().map(|o| o.each[index])));
        let membership = match (verdict, &strict[index]) {
            (Verdict::True | Verdict::Contradictory, _) => {
                ideal.as_ref().and_then(|ideal| effort.attempt(|| membership(ideal, &whole, index)))
            }
            (Verdict::GenerallyTrue, _) => Some(Membership::Generic),
            (_, Strictness::Unknown) => None,
            _ => Some(Membership::None),
        };
        Finding { verdict, membership }
    });
    let is_finite = outcomes.iter().all(|outcome| outcome.is_finite);
    let free_variables = (!is_finite).then(|| effort.attempt(|| free_variables(statement, &components)));
    let may_be_stronger = !matches!(verdict, Verdict::True | Verdict::Contradictory)
        && !strict.iter().any(|strictness| matches!(strictness, Strictness::Fails(_)));
    Proof {
        verdict,
        theses,
        nondegeneracy,
        may_be_stronger,
        free_variables: free_variables.flatten().unwrap_or_default(),
    }
}

fn condition(strict: &[Strictness], components: &[Prime], effort: &Effort) -> Option<Vec<Poly>> {
    let mut failures = Vec::new();
    for strictness in strict {
        match strictness {
            Strictness::Holds => {}
            Strictness::Fails(ideal) => failures.push(ideal.clone()?),
            Strictness::Unknown => return None,
        }
    }
    effort.attempt(|| simplest_condition(&failures, components))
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
