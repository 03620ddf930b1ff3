//! A proof over the complex numbers, with what illustrates it.

use indexmap::IndexMap;

use super::heading::{assumptions, freedom_warning, shown};
use super::narrator::Narrator;
use crate::algebra::ideal::Ideal;
use crate::algebra::poly::{Fraction, Names, Poly};
use crate::control::unstoppable;
use crate::input::Case;
use crate::report::{Certificate, Division, Heading, Proof, Subsidiary, SubsidiaryCondition, Thesis};
use crate::systems::discovery::{self as engine, Effort, Finding, Membership, ReducedBasis, Statement, Verdict};

/// Work for a remainder or a counterexample, which only illustrate a verdict.
const ILLUSTRATION_BUDGET: u64 = 5_000_000;

impl Certificate {
    pub(crate) fn new(names: &Names, found: &engine::Certificate) -> Certificate {
        let multiplier = names.show_fraction(&found.multiplier);
        Certificate { multiplier, power: found.power, cofactors: shown(names, &found.cofactors) }
    }
}

impl Subsidiary {
    pub(crate) fn new(statement: &Statement) -> Subsidiary {
        let (found, names) = (engine::Subsidiary::new(statement), &statement.space.names);
        let condition = |poly: &Poly| SubsidiaryCondition {
            polynomial: names.show(poly),
            factors: names.show_all(&crate::algebra::factor::distinct_factors(poly)),
            parameters_only: poly.lies_in(statement.space.parameters),
        };
        Subsidiary {
            subsidiary_ideal: names.show_all(found.ideal.basis()),
            subsidiary_ideal_in_parameters: names.show_all(found.in_parameters.basis()),
            subsidiary_conditions: found.conditions.iter().map(condition).collect(),
        }
    }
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
        let in_ideal: Option<Vec<_>> = theses.iter().map(|own| Some(own.membership? == Membership::Ideal)).collect();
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
