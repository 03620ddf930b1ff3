//! The figures over one space of free inputs, and which of their kinds are real.
//!
//! One figure shows that a kind is real. That none is needs a point in every cell between the
//! walls. Leaving out some forks gives fewer walls and more ways that pass for real, and is tried first.

use std::collections::BTreeSet;

use super::census::Census;
use super::search::{Disagreement, Search};
use super::walls::separating_walls;
use crate::construction::circuit::{Model, Plan, Trace};
use crate::control::with_budget;
use crate::poly::Poly;
use crate::real::cell_points;

/// The work for the first look at the cells, and for the first samples.
const CELL_WORK: u64 = 400_000;
const SAMPLE_WORK: u64 = 50_000;

pub struct Family {
    pub search: Search,
    /// The kinds that may be real.
    possible: BTreeSet<Trace>,
    /// The sets of forks that are still to be tried, and the walls of the first.
    stages: Vec<Vec<usize>>,
    walls: Option<Vec<Poly>>,
    pub round: u32,
    /// Whether the cells were needed to show that some kind is not real.
    pub used_cells: bool,
    /// The forks at which the kinds that were ruled out are not real.
    pub obstacles: Vec<usize>,
}

/// The roots that hypotheses were solved by; then the forks that have one real value and that the thesis
/// needs; then those of the hypotheses; then all.
fn stages(model: &Model, plan: &Plan) -> Vec<Vec<usize>> {
    let forks = |ends: &[usize]| {
        let needed = model.cone(ends.iter().copied(), |_| false);
        plan.nodes().iter().copied().filter(|&node| needed[node] && model.ops[node].is_fork()).collect::<Vec<_>>()
    };
    let mut ends = forks(&model.questions().map(|value| value.node).collect::<Vec<_>>());
    ends.retain(|&fork| model.ops[fork].choice().is_none());
    let solving = forks(&model.sources.iter().map(|source| source.value.node).collect::<Vec<_>>());
    let own = forks(&ends);
    ends.extend(&solving);
    ends.extend(
        model
            .guards
            .iter()
            .chain(&model.solved)
            .chain(model.sources.iter().map(|own| &own.value))
            .map(|value| value.node),
    );
    let mut stages: Vec<_> = [solving, own, forks(&ends)].into_iter().filter(|stage| !stage.is_empty()).collect();
    stages.push(forks(plan.nodes()));
    stages.dedup();
    stages
}

/// Points that are chosen freely can always be chosen apart.
pub fn is_proper(model: &Model, trace: &Trace) -> bool {
    !trace.merged.iter().any(|pair| pair.iter().all(|&spot| model.spots[spot].is_given))
}

impl Family {
    pub fn new(model: Model, plan: Plan, census: Census) -> Family {
        let possible = census.complete().filter(|trace| is_proper(&model, trace)).cloned().collect();
        let stages = stages(&model, &plan);
        let (stages, walls) = if model.inputs.is_empty() {
            (stages[stages.len() - 1..].to_vec(), Some(Vec::new()))
        } else {
            (stages, None)
        };
        Family {
            search: Search::new(model, plan, census),
            possible,
            stages,
            walls,
            round: 0,
            used_cells: false,
            obstacles: Vec::new(),
        }
    }

    /// For a model whose hypotheses are solved.
    pub fn of(model: Model) -> Result<Family, Disagreement> {
        let plan = Plan::whole(&model);
        let census = Census::take(&model, &plan, None).ok_or(Disagreement)?;
        Ok(Family::new(model, plan, census))
    }

    pub fn model(&self) -> &Model {
        &self.search.model
    }

    /// Those that `test` takes, of the kinds that may be real.
    pub fn kinds(&self, test: impl Fn(&Trace) -> bool) -> Vec<Trace> {
        self.possible.iter().filter(|trace| test(trace)).cloned().collect()
    }

    /// One of these kinds that is real, or `None` if none is.
    pub fn realize(&mut self, kinds: &[Trace]) -> Result<Option<Trace>, Disagreement> {
        loop {
            let open = self.kinds(|trace| kinds.contains(trace));
            match open.iter().find(|trace| self.search.found.contains_key(trace)) {
                None if !open.is_empty() => self.deepen(&open)?,
                found => return Ok(found.cloned()),
            }
        }
    }

    pub fn dimension(&self) -> usize {
        self.search.model.inputs.len()
    }

    pub fn found(&self) -> impl Iterator<Item = &Trace> {
        self.possible.iter().filter(|trace| self.search.found.contains_key(trace))
    }

    /// The kinds of which it is not known whether they are real.
    pub fn open(&self) -> impl Iterator<Item = &Trace> {
        self.possible.iter().filter(|trace| !self.search.found.contains_key(trace))
    }

    /// Spends more work on whether any of `wanted` is real.
    pub fn deepen(&mut self, wanted: &[Trace]) -> Result<(), Disagreement> {
        let is_met = |family: &Family| wanted.iter().any(|trace| family.search.found.contains_key(trace));
        let growth = 3u64.pow(self.round.min(25));
        self.search.look_for(wanted, SAMPLE_WORK * growth * if self.round == 0 { 1 } else { 4 })?;
        if is_met(self) {
            return Ok(());
        }
        match with_budget(CELL_WORK * growth, || self.real_kinds(wanted)).transpose()?.flatten() {
            Some(real) => {
                if !self.possible.is_subset(&real) {
                    self.used_cells = true;
                    self.obstacles.extend(&self.stages[0]);
                }
                self.possible.retain(|trace| real.contains(trace));
                if self.search.found.keys().any(|trace| !real.contains(trace)) {
                    return Err(Disagreement);
                }
                if self.stages.len() > 1 {
                    (_, self.walls) = (self.stages.remove(0), None);
                } else {
                    self.round += 1;
                }
            }
            None => self.round += u32::from(!is_met(self)),
        }
        Ok(())
    }

    /// The kinds that are real at the forks of this stage. `None` if one of `wanted` turned up
    /// first, or a point was not generic.
    fn real_kinds(&mut self, wanted: &[Trace]) -> Result<Option<BTreeSet<Trace>>, Disagreement> {
        let (search, forks) = (&mut self.search, &self.stages[0]);
        let walls = self.walls.get_or_insert_with(|| separating_walls(&search.model, &search.plan, forks));
        let is_strict: Vec<bool> = (0..search.model.ops.len()).map(|node| forks.contains(&node)).collect();
        let (mut real, mut agrees) = (BTreeSet::new(), true);
        let is_whole = cell_points(walls, self.round.into(), &mut |point| {
            let mut sample = search.fresh();
            point.iter().for_each(|(var, value)| sample.inputs[*var] = value.clone());
            let Some(ways) = search.real_ways(&sample, &is_strict) else { return false };
            for (trace, sample) in ways {
                agrees &= search.found.contains_key(&trace) || search.consider(sample).is_ok();
                real.insert(trace);
            }
            agrees && !wanted.iter().any(|trace| search.found.contains_key(trace))
        });
        if agrees { Ok(is_whole.then_some(real)) } else { Err(Disagreement) }
    }
}
