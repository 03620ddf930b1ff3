//! The result of `prove`.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::discovery::{assumptions, freedom_warning};
use super::geometry::Narrator;
use super::{Division, Heading};
use crate::control::unstoppable;
use crate::discovery::{self as engine, Effort, Finding, Membership, ReducedBasis, Statement, Verdict};
use crate::ideal::Ideal;
use crate::input::Case;
use crate::poly::{Fraction, Names, Poly};

/// Work for a remainder or a counterexample, which only illustrate a verdict.
const ILLUSTRATION_BUDGET: u64 = 5_000_000;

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

impl Certificate {
    pub(crate) fn new(names: &Names, found: &engine::Certificate) -> Certificate {
        Certificate {
            multiplier: names.show_fraction(&found.multiplier),
            power: found.power,
            cofactors: shown(names, &found.cofactors),
        }
    }
}

pub(super) fn shown<'a>(names: &Names, polys: impl IntoIterator<Item = &'a Fraction>) -> Vec<String> {
    polys.into_iter().map(|poly| names.show_fraction(poly)).collect()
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

impl Subsidiary {
    pub(crate) fn new(statement: &Statement) -> Subsidiary {
        let (found, names) = (engine::Subsidiary::new(statement), &statement.space.names);
        let condition = |poly: &Poly| SubsidiaryCondition {
            polynomial: names.show(poly),
            factors: names.show_all(&crate::factor::distinct_factors(poly)),
            parameters_only: poly.lies_in(statement.space.parameters),
        };
        Subsidiary {
            subsidiary_ideal: names.show_all(found.ideal.basis()),
            subsidiary_ideal_in_parameters: names.show_all(found.in_parameters.basis()),
            subsidiary_conditions: found.conditions.iter().map(condition).collect(),
        }
    }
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

/// What shows that a thesis fails, as far as it comes quickly.
#[derive(Default)]
struct Illustration {
    remainder: Option<String>,
    counterexample: Option<IndexMap<String, String>>,
}

impl Illustration {
    fn all(statement: &Statement, theses: &[Finding], effort: &Effort) -> Vec<Illustration> {
        let names = &statement.space.names;
        let fails = |found: &Finding| matches!(found.verdict, Verdict::GenerallyFalse | Verdict::TrueOnParts);
        let basis = || effort.try_briefly(ILLUSTRATION_BUDGET, || ReducedBasis::new(statement, true));
        let basis = theses.iter().any(fails).then(basis).flatten();
        let illustration = |index: usize| {
            let divide = |basis| {
                effort.try_briefly(ILLUSTRATION_BUDGET, || {
                    Division::new(names, &statement.thesis[index], basis).remainder
                })
            };
            let values = effort.try_briefly(ILLUSTRATION_BUDGET, || engine::counterexample(statement, index)).flatten();
            Illustration {
                remainder: basis.as_ref().and_then(divide),
                counterexample: values
                    .map(|values| names.all().iter().cloned().zip(values.iter().map(ToString::to_string)).collect()),
            }
        };
        let of = |(index, found)| if fails(found) { illustration(index) } else { Illustration::default() };
        theses.iter().enumerate().map(of).collect()
    }
}

impl Proof {
    pub(crate) fn new(case: &Case, statement: &Statement, effort: &Effort) -> Proof {
        let found = engine::prove(statement, effort);
        let illustrations = Illustration::all(statement, &found.theses, effort);
        let words = match (&case.figure, found.nondegeneracy.as_deref()) {
            (Some(_), Some(factors @ [_, ..])) => effort.finish(|| {
                let (ring, narrator) = (statement.space.parameters, Narrator::new(case, statement.space.parameters));
                let null = Ideal::new(ring, &statement.construction().null);
                factors.iter().map(|factor| narrator.say(&null.plus([factor]), true)).collect()
            }),
            _ => None,
        };
        let proof = unstoppable(|| Proof::written(case, statement, found, illustrations, effort.stopped().is_some()));
        Proof { nondegeneracy_words: words.unwrap_or_default(), ..proof }
    }

    fn written(
        case: &Case,
        statement: &Statement,
        found: engine::Proof,
        illustrations: Vec<Illustration>,
        partial: bool,
    ) -> Proof {
        let names = &statement.space.names;
        let thesis = |((poly, found), illustration): ((&Fraction, &Finding), Illustration)| Thesis {
            thesis: names.show_fraction(poly),
            verdict: found.verdict,
            membership: found.membership,
            remainder: illustration.remainder,
            counterexample: illustration.counterexample,
        };
        let theses: Vec<Thesis> = statement.thesis.iter().zip(&found.theses).zip(illustrations).map(thesis).collect();
        let in_ideal = theses
            .iter()
            .map(|thesis| thesis.membership.map(|sense| sense == Membership::Ideal))
            .collect::<Option<Vec<_>>>();
        let mut warnings = freedom_warning(&statement.space, &found.free_variables);
        if found.may_be_stronger {
            let advice = if partial { "" } else { "; `--conditions simplest` decides it" };
            warnings.push(format!("whether the statement also holds in every special case was not decided{advice}"));
        }
        let in_shown_order = |poly: &Poly| names.show(&poly.to_ring(statement.space.shown_parameters()).primitive());
        Proof {
            heading: Heading::new(case),
            nondegeneracy_words: Vec::new(),
            partial,
            verdict: found.verdict,
            in_ideal: in_ideal.filter(|_| !found.may_be_stronger).map(|each| !each.contains(&false)),
            nondegeneracy: found.nondegeneracy.map(|factors| factors.iter().map(in_shown_order).collect()),
            hypotheses: shown(names, case.statement.hypotheses.iter().chain(&case.statement.null)),
            theses,
            subsidiary: None,
            certificates: None,
            assumptions: assumptions(case),
            warnings,
        }
    }
}
