//! The verdict on all theses of a construction together.
//!
//! A thesis is about the figures in which it has a meaning, and leaves the figures of the others alone. The theses
//! hold together where all have a meaning and hold, and fail together where one has a meaning and fails.

use std::rc::Rc;

use super::detours::with_detours;
use super::proof_log::ProofLog;
use super::prover::{Figures, Inputs, with_slopes};
use super::question::{Checked, Scope, Truth};
use crate::geometry::language::Construction;

pub struct Decision {
    pub truth: Truth,
    pub scope: Scope,
    /// If the theses had to be decided one by one, each with its construction.
    pub alone: Vec<(Construction, Figures, Truth)>,
}

impl Decision {
    /// `joint` gets the figures in which all theses have a meaning. `factor` multiplies the effort on special cases.
    pub fn with(
        construction: &Construction,
        joint: &mut Figures,
        log: Option<Rc<ProofLog>>,
        factor: u64,
    ) -> Checked<Decision> {
        let inputs =
            if log.as_ref().is_some_and(|own| own.version < 3) { Inputs::Coordinates } else { Inputs::AsNeeded };
        let verdict = |construction: &Construction, figures: &mut Figures, log: Option<Rc<ProofLog>>| {
            let own = if inputs == Inputs::Coordinates { construction.clone() } else { with_detours(construction)? };
            with_slopes(|takes_slopes| {
                figures.open(&own, (inputs, takes_slopes), log.clone())?;
                figures.verdict(figures.special_effort().times(factor))
            })
        };
        let (truth, scope) = verdict(construction, joint, log)?;
        let mut decision = Decision { truth, scope, alone: Vec::new() };
        if construction.theses.len() < 2
            || !joint.has_restricting_thesis
            || !matches!(truth, Truth::True | Truth::Impossible)
        {
            return Ok(decision);
        }
        for thesis in &construction.theses {
            let (own, mut figures) =
                (Construction { theses: vec![thesis.clone()], ..construction.clone() }, Figures::default());
            let (truth, scope) = verdict(&own, &mut figures, None)?;
            decision.scope = decision.scope.min(scope);
            decision.alone.push((own, figures, truth));
        }
        let has = |truths: &[Truth]| decision.alone.iter().any(|(.., own)| truths.contains(own));
        let fails = has(&[Truth::False, Truth::Depends]);
        decision.truth = Truth::of(truth == Truth::True || !fails && !has(&[Truth::Impossible]), fails);
        Ok(decision)
    }

    pub fn new(construction: &Construction) -> Checked<(Decision, Figures)> {
        let mut joint = Figures::default();
        Ok((Decision::with(construction, &mut joint, None, 1)?, joint))
    }
}
