//! The sign conditions of a circuit at generic inputs, each with its share of the branches.
//!
//! The circuit is run at a random point modulo a prime, in a tower of finite fields that has every root. A value that
//! is not zero there is not zero as a function. One that is zero there is zero as a function with high probability
//! (Schwartz 1980), and an exact run confirms it with rational functions.

use std::collections::{BTreeMap, BTreeSet};

use super::proof_log::ProofLog;
use super::question::{Checked, Trouble};
use crate::algebra::tower::{Functions, Residues};
use crate::control::{is_exact, random, with_budget};
use crate::geometry::circuit::{Algebraic, Branching, Circuit, End, Guided, Leaf, Plan, Share, SignCondition};

/// Beyond this work, or this many instructions, an exact proof first shortens the theses.
const DIRECT_WORK: u64 = 30_000_000;
const LONG_PLAN: usize = 300;

pub type Shares = BTreeMap<SignCondition, Share>;

pub fn shares<A: Branching>(circuit: &Circuit, plan: &Plan, numbers: A, note: impl Fn(&Leaf<A>)) -> Shares {
    let mut shares = Shares::new();
    plan.walk(circuit, numbers, &mut |leaf| {
        note(&leaf);
        *shares.entry(leaf.signs).or_default() += leaf.share;
    });
    shares
}

pub struct BranchTable {
    pub shares: Shares,
    /// The instructions that only count signs. Their values are small whole numbers, which balls get right.
    is_count: Vec<bool>,
}

impl BranchTable {
    /// `None` if exact arithmetic does not bear it out, as with a faulty certificate in `log`.
    pub fn take(circuit: &Circuit, plan: &Plan, log: Option<&ProofLog>) -> Option<BranchTable> {
        // Another attempt is needed only if the point happens to be special.
        (0..3).find_map(|attempt| {
            let residues = Residues::with_angles(
                if is_exact() { attempt } else { random::word() },
                circuit.slopes().map(|own| own.1),
            );
            let table = BranchTable::at(circuit, plan, &residues);
            (!is_exact() || table.is_borne_out(circuit, plan, &residues, log)).then_some(table)
        })
    }

    /// For a family below the first. A certificate need not cover those, so a check may work one out for itself.
    pub fn take_further(circuit: &Circuit, plan: &Plan, log: Option<&ProofLog>) -> Checked<BranchTable> {
        let alone = || {
            log.filter(|own| own.is_checking()).and_then(|own| own.set_apart(|| BranchTable::take(circuit, plan, None)))
        };
        BranchTable::take(circuit, plan, log).or_else(alone).ok_or(Trouble::Disagreement)
    }

    fn at(circuit: &Circuit, plan: &Plan, residues: &Residues) -> BranchTable {
        BranchTable { shares: shares(circuit, plan, Algebraic::new(residues), |_| {}), is_count: circuit.counts() }
    }

    /// Whether rational functions have the same zeros on the same share of branches.
    fn is_borne_out(&self, circuit: &Circuit, plan: &Plan, residues: &Residues, log: Option<&ProofLog>) -> bool {
        let agrees = |circuit: &Circuit, suspects: &Plan| {
            let functions = Functions::new(circuit.sources.len());
            let numbers = match log {
                Some(log) => Algebraic::splitting(&functions, log),
                None => Algebraic::new(&functions),
            };
            let note = |leaf: &Leaf<Guided>| log.iter().for_each(|log| log.note(circuit, suspects, leaf));
            let exact = shares(circuit, suspects, Guided::new(numbers, residues), note);
            exact == shares(circuit, suspects, Algebraic::new(residues), |_| {})
                && !log.is_some_and(ProofLog::is_spoilt)
        };
        let suspects = self.suspects(circuit, plan);
        // Writing and checking a certificate must take the same route.
        let direct = match log {
            Some(_) => (suspects.nodes().len() <= LONG_PLAN).then(|| agrees(circuit, &suspects)),
            None => with_budget(DIRECT_WORK, || agrees(circuit, &suspects)),
        };
        direct.unwrap_or_else(|| {
            let short = circuit.shortened();
            let short_plan = Plan::whole(&short);
            let table = BranchTable::at(&short, &short_plan, residues);
            let complete = |table: &BranchTable| table.complete().map(|signs| &table.shares[signs]).sum::<Share>();
            match complete(&table) == complete(self) {
                true => agrees(&short, &table.suspects(&short, &short_plan)),
                false => agrees(circuit, &suspects),
            }
        })
    }

    /// The part of the plan that exact arithmetic must confirm: what vanished modulo the prime. The rest is proved.
    fn suspects(&self, circuit: &Circuit, plan: &Plan) -> Plan {
        let zeros = self.shares.keys().flat_map(|signs| &signs.zeros).filter(|&&node| !self.is_count[node]);
        let pairs: BTreeSet<[usize; 2]> = self.shares.keys().flat_map(|signs| &signs.merged).copied().collect();
        plan.narrowed(circuit, &zeros.copied().collect::<Vec<_>>(), pairs.into_iter().collect(), true)
    }

    pub fn complete(&self) -> impl Iterator<Item = &SignCondition> {
        self.shares.keys().filter(|signs| signs.end == End::Complete)
    }

    /// Whether balls could show the sign condition `seen` on a branch that really has another, by taking a small
    /// value for zero. Balls never miss a zero, so that needs an extra zero at the first place where the two differ.
    pub fn could_mistake(&self, seen: &SignCondition) -> bool {
        self.shares.keys().filter(|own| *own != seen).any(|own| {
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
