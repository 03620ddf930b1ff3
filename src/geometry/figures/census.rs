//! The kinds of way through a circuit, for generic inputs, with the share of each.
//!
//! A value that is not zero at a point modulo a prime is not zero. The zeros there are generic
//! with high probability (Schwartz 1980); an exact run confirms them with rational functions.

use std::collections::{BTreeMap, BTreeSet};

use super::ledger::Ledger;
use crate::construction::circuit::{Algebraic, Arithmetic, End, Guided, Leaf, Mass, Model, Plan, Trace};
use crate::construction::tower::{Functions, Residues};
use crate::control::{is_exact, random, with_budget};

/// Beyond this work, or this many instructions, an exact proof first shortens the theses.
const DIRECT_WORK: u64 = 30_000_000;
const LONG_PLAN: usize = 300;

pub type Tally = BTreeMap<Trace, Mass>;

fn tally<A: Arithmetic>(model: &Model, plan: &Plan, numbers: A, note: impl Fn(&Leaf<A>)) -> Tally {
    let mut tally = Tally::new();
    plan.walk(model, numbers, &mut |leaf| {
        note(&leaf);
        *tally.entry(leaf.trace).or_default() += leaf.mass;
    });
    tally
}

pub struct Census {
    pub tally: Tally,
    /// No arithmetic errs on these instructions.
    is_count: Vec<bool>,
}

impl Census {
    /// `None` if exact arithmetic does not bear it out, as with a faulty certificate in `ledger`.
    pub fn take(model: &Model, plan: &Plan, ledger: Option<&Ledger>) -> Option<Census> {
        // Another attempt is needed only if the point happens to be special.
        (0..3).find_map(|attempt| {
            let residues = Residues::new(if is_exact() { attempt } else { random::word() });
            let census = Census::at(model, plan, &residues);
            (!is_exact() || census.is_borne_out(model, plan, &residues, ledger)).then_some(census)
        })
    }

    fn at(model: &Model, plan: &Plan, residues: &Residues) -> Census {
        Census { tally: tally(model, plan, Algebraic::new(residues), |_| {}), is_count: model.counts() }
    }

    /// Whether rational functions have the same zeros on the same share of ways.
    fn is_borne_out(&self, model: &Model, plan: &Plan, residues: &Residues, ledger: Option<&Ledger>) -> bool {
        let agrees = |model: &Model, suspects: &Plan| {
            let functions = Functions::new(model.sources.len());
            let numbers = match ledger {
                Some(ledger) => Algebraic::splitting(&functions, ledger),
                None => Algebraic::new(&functions),
            };
            let note = |leaf: &Leaf<Guided>| ledger.iter().for_each(|ledger| ledger.note(model, suspects, leaf));
            let exact = tally(model, suspects, Guided::new(numbers, residues), note);
            exact == tally(model, suspects, Algebraic::new(residues), |_| {}) && !ledger.is_some_and(Ledger::is_spoilt)
        };
        let suspects = self.suspects(model, plan);
        // Writing and checking a certificate must take the same route.
        let direct = match ledger {
            Some(_) => (suspects.nodes().len() <= LONG_PLAN).then(|| agrees(model, &suspects)),
            None => with_budget(DIRECT_WORK, || agrees(model, &suspects)),
        };
        direct.unwrap_or_else(|| {
            let short = model.shortened();
            let short_plan = Plan::whole(&short);
            let census = Census::at(&short, &short_plan, residues);
            let complete = |census: &Census| census.complete().map(|trace| &census.tally[trace]).sum::<Mass>();
            match complete(&census) == complete(self) {
                true => agrees(&short, &census.suspects(&short, &short_plan)),
                false => agrees(model, &suspects),
            }
        })
    }

    /// The part of the plan that shows every zero and every coincidence.
    fn suspects(&self, model: &Model, plan: &Plan) -> Plan {
        let zeros = self.tally.keys().flat_map(|trace| &trace.zeros).filter(|&&node| !self.is_count[node]);
        let pairs: BTreeSet<[usize; 2]> = self.tally.keys().flat_map(|trace| &trace.merged).copied().collect();
        plan.narrowed(model, &zeros.copied().collect::<Vec<_>>(), pairs.into_iter().collect(), true)
    }

    pub fn complete(&self) -> impl Iterator<Item = &Trace> {
        self.tally.keys().filter(|trace| trace.end == End::Complete)
    }

    /// Whether balls could show the complete trace `seen` on a way of another kind, by taking a
    /// small value for zero.
    pub fn could_mistake(&self, seen: &Trace) -> bool {
        self.tally.keys().filter(|own| *own != seen).any(|own| {
            let common = own.zeros.iter().zip(&seen.zeros).take_while(|(a, b)| a == b).count();
            match (seen.zeros.get(common), own.zeros.get(common), own.end) {
                (None, None, End::Complete) => own.merged.iter().all(|pair| seen.merged.contains(pair)),
                (None, ..) => false,
                (Some(extra), Some(next), _) if next < extra => false,
                (Some(&extra), _, End::Dead(last)) if last < extra => false,
                (Some(&extra), ..) => !self.is_count[extra],
            }
        })
    }
}
