//! One family, and which of its strata are real.
//!
//! One figure shows that a stratum is real. To show that it is not, the space of inputs is cut into open cells on which
//! no root turns complex and no sign changes, and one sample point of each cell is run. Heeding only some forks gives
//! fewer cells and lets more branches pass for real, so it can rule strata out cheaply and is tried first.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::branch_table::BranchTable;
use super::projection::cell_boundaries;
use super::question::{Checked, Trouble};
use super::sampler::Sampler;
use super::shapes::visit_cells;
use crate::algebra::poly::Poly;
use crate::control::with_budget;
use crate::geometry::circuit::{Circuit, End, Plan, SignCondition};

/// The work for the first look at the cells, and for the first samples.
const CELL_WORK: u64 = 400_000;
const SAMPLE_WORK: u64 = 50_000;

pub struct Family {
    pub sampler: Sampler,
    /// The strata that may be real.
    possible: BTreeSet<SignCondition>,
    /// The sets of forks that are still to be tried, and the hypersurfaces of the first.
    stages: Vec<Vec<usize>>,
    hypersurfaces: Option<Vec<Poly>>,
    pub round: u32,
    /// Whether the cells were needed to show that some stratum is not real.
    pub used_cells: bool,
    /// The forks at which the strata that were ruled out are not real.
    pub obstacles: Vec<usize>,
    /// See [`Circuit::edge_nodes`].
    pub edges: Vec<usize>,
    /// The complete branches if guards are not heeded, where some branch ends at one.
    unguarded: OnceCell<Vec<SignCondition>>,
}

/// The roots that hypotheses were solved by; then the forks that have one real value and that the thesis
/// needs; then those of the hypotheses; then all.
fn stages(circuit: &Circuit, plan: &Plan) -> Vec<Vec<usize>> {
    let forks = |ends: &[usize]| {
        let needed = circuit.cone(ends.iter().copied(), |_| false);
        plan.nodes().iter().copied().filter(|&node| needed[node] && circuit.ops[node].is_fork()).collect::<Vec<_>>()
    };
    let mut ends = forks(&circuit.questions().map(|value| value.node).collect::<Vec<_>>());
    ends.retain(|&fork| circuit.ops[fork].choice().is_none());
    let solving = forks(&circuit.sources.iter().map(|source| source.value.node).collect::<Vec<_>>());
    let own = forks(&ends);
    ends.extend(&solving);
    ends.extend(circuit.guards.iter().chain(&circuit.solved).chain(&circuit.input_values()).map(|value| value.node));
    let mut stages: Vec<_> = [solving, own, forks(&ends)].into_iter().filter(|stage| !stage.is_empty()).collect();
    stages.push(forks(plan.nodes()));
    stages.dedup();
    stages
}

impl Family {
    pub fn new(circuit: Circuit, plan: Plan, table: BranchTable) -> Family {
        let possible = table.complete().cloned().collect();
        let stages = stages(&circuit, &plan);
        let (stages, hypersurfaces) = if circuit.inputs.is_empty() {
            (stages[stages.len() - 1..].to_vec(), Some(Vec::new()))
        } else {
            (stages, None)
        };
        Family {
            edges: circuit.edge_nodes(),
            unguarded: OnceCell::new(),
            sampler: Sampler::new(circuit, plan, table),
            possible,
            stages,
            hypersurfaces,
            round: 0,
            used_cells: false,
            obstacles: Vec::new(),
        }
    }

    /// For a circuit whose hypotheses are solved.
    pub fn of(circuit: Circuit) -> Checked<Family> {
        let plan = Plan::whole(&circuit);
        let table = BranchTable::take(&circuit, &plan, None).ok_or(Trouble::Disagreement)?;
        Ok(Family::new(circuit, plan, table))
    }

    pub fn circuit(&self) -> &Circuit {
        &self.sampler.circuit
    }

    /// Those that `test` takes, of the strata that may be real.
    pub fn strata(&self, test: impl Fn(&SignCondition) -> bool) -> Vec<SignCondition> {
        self.possible.iter().filter(|signs| test(signs)).cloned().collect()
    }

    /// One of these strata that is real, or `None` if none is.
    pub fn realize(&mut self, wanted: &[SignCondition]) -> Checked<Option<SignCondition>> {
        loop {
            let open = self.strata(|signs| wanted.contains(signs));
            match open.iter().find(|signs| self.sampler.found.contains_key(signs)) {
                None if !open.is_empty() => self.deepen(&open)?,
                found => return Ok(found.cloned()),
            }
        }
    }

    /// The guards at which some branch ends.
    fn failing_guards(&self) -> impl Iterator<Item = usize> {
        let is_end = |node: &usize| self.sampler.table.shares.keys().any(|signs| signs.end == End::Dead(*node));
        self.circuit().guards.iter().map(|guard| guard.node).filter(is_end)
    }

    /// What the branches that end at a guard may be like, if a figure on an edge can pass that guard.
    pub fn guarded_branches(&self) -> Checked<&[SignCondition]> {
        if self.unguarded.get().is_none() && !self.edges.is_empty() && self.failing_guards().next().is_some() {
            let circuit = Circuit { guards: Vec::new(), ..self.circuit().clone() };
            let table = BranchTable::take(&circuit, &Plan::whole(&circuit), None).ok_or(Trouble::Disagreement)?;
            self.unguarded.get_or_init(|| table.complete().cloned().collect());
        }
        Ok(self.unguarded.get().map_or(&[], Vec::as_slice))
    }

    /// The strata that are known not to be real.
    pub fn unreal_branches(&self) -> impl Iterator<Item = &SignCondition> {
        self.sampler.table.complete().filter(|signs| !self.possible.contains(signs))
    }

    /// The branches that have no typical real figure. They may have special ones, where a blocking edge is zero.
    pub fn blocked_branches(&self) -> Checked<Vec<SignCondition>> {
        Ok(self.unreal_branches().chain(self.guarded_branches()?).cloned().collect())
    }

    pub fn all_branches(&self) -> Checked<Vec<SignCondition>> {
        Ok(self.sampler.table.complete().chain(self.guarded_branches()?).cloned().collect())
    }

    /// The edges that were needed to rule a branch out.
    pub fn blocking_edges(&self) -> Vec<usize> {
        let needed = self.circuit().cone(self.obstacles.iter().copied().chain(self.failing_guards()), |_| false);
        self.edges.iter().copied().filter(|&edge| needed[edge]).collect()
    }

    pub fn dimension(&self) -> usize {
        self.sampler.circuit.inputs.len()
    }

    pub fn found(&self) -> impl Iterator<Item = &SignCondition> {
        self.possible.iter().filter(|signs| self.sampler.found.contains_key(signs))
    }

    /// The strata of which it is not known whether they are real.
    pub fn open(&self) -> impl Iterator<Item = &SignCondition> {
        self.possible.iter().filter(|signs| !self.sampler.found.contains_key(signs))
    }

    /// Spends more work on whether any of `wanted` is real.
    pub fn deepen(&mut self, wanted: &[SignCondition]) -> Checked<()> {
        let is_met = |family: &Family| wanted.iter().any(|signs| family.sampler.found.contains_key(signs));
        let growth = 3u64.pow(self.round.min(25));
        self.sampler.look_for(wanted, SAMPLE_WORK * growth * if self.round == 0 { 1 } else { 4 })?;
        if is_met(self) {
            return Ok(());
        }
        match with_budget(CELL_WORK * growth, || self.real_sign_conditions(wanted)).transpose()?.flatten() {
            Some(real) => {
                if !self.possible.is_subset(&real) {
                    self.used_cells = true;
                    self.obstacles.extend(&self.stages[0]);
                }
                self.possible.retain(|signs| real.contains(signs));
                if self.sampler.found.keys().any(|signs| !real.contains(signs)) {
                    return Err(Trouble::Disagreement);
                }
                if self.stages.len() > 1 {
                    (_, self.hypersurfaces) = (self.stages.remove(0), None);
                } else {
                    self.round += 1;
                }
            }
            None if is_met(self) => {}
            None => {
                self.round += 1;
                with_budget(CELL_WORK * growth, || self.skip_harder_stage());
            }
        }
        Ok(())
    }

    /// With the forks of the guards there may be fewer branches, and so fewer hypersurfaces.
    fn skip_harder_stage(&mut self) {
        let Some(next) = self.stages.get(1).filter(|_| !self.circuit().guards.is_empty()) else { return };
        let hypersurfaces = cell_boundaries(self.circuit(), &self.sampler.plan, next);
        if self.hypersurfaces.as_ref().is_none_or(|own| hypersurfaces.len() <= own.len()) {
            (_, self.hypersurfaces) = (self.stages.remove(0), Some(hypersurfaces));
        }
    }

    /// The strata that are real at the forks of this stage. `None` if one of `wanted` turned up
    /// first, or a point was not generic.
    fn real_sign_conditions(&mut self, wanted: &[SignCondition]) -> Checked<Option<BTreeSet<SignCondition>>> {
        let (sampler, forks) = (&mut self.sampler, &self.stages[0]);
        let hypersurfaces =
            self.hypersurfaces.get_or_insert_with(|| cell_boundaries(&sampler.circuit, &sampler.plan, forks));
        let is_strict: Vec<bool> = (0..sampler.circuit.ops.len()).map(|node| forks.contains(&node)).collect();
        let (mut real, mut agrees) = (BTreeSet::new(), true);
        let circuit = sampler.circuit.clone();
        let is_whole = visit_cells(&circuit, hypersurfaces, self.round.into(), &mut |point| {
            let mut sample = sampler.fresh();
            point.iter().for_each(|(var, value)| sample.inputs[*var] = value.clone());
            let Some(branches) = sampler.real_branches(&sample, &is_strict) else { return false };
            for (signs, sample) in branches {
                agrees &= sampler.found.contains_key(&signs) || sampler.consider(sample).is_ok();
                real.insert(signs);
            }
            agrees && !wanted.iter().any(|signs| sampler.found.contains_key(signs))
        });
        if agrees { Ok(is_whole.then_some(real)) } else { Err(Trouble::Disagreement) }
    }
}
