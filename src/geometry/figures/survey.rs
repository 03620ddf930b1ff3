//! The proper real figures of a construction, explored as far as a question needs.
//!
//! A hypothesis is solved for an input on each hypersurface where it may hold, which gives a
//! family of one dimension less. A family without real figures leads down to its walls. A kind of
//! figure does not count if another real one has only some of its coincidences, or the same ones
//! and a higher dimension.

use std::cmp::Reverse;
use std::rc::Rc;

use super::census::Census;
use super::family::{Family, is_proper};
use super::ledger::Ledger;
use super::search::Disagreement;
use super::walls::{all_walls, zeros_of};
use crate::construction::circuit::{Cases, End, Model, Plan, Solution, Trace};
use crate::factor::distinct_factors;
use crate::poly::Poly;

/// In instructions.
const SHORT_HYPOTHESIS: usize = 30;

pub type Test<'a> = &'a dyn Fn(&Model, &Trace) -> bool;

#[derive(Clone, Debug, PartialEq)]
struct Rank {
    merged: Vec<[usize; 2]>,
    dimension: usize,
}

impl Rank {
    fn beats(&self, other: &Rank) -> bool {
        self.merged.iter().all(|pair| other.merged.contains(pair))
            && (self.merged.len() < other.merged.len() || self.dimension > other.dimension)
    }
}

enum Errand {
    /// Take the census of the model.
    Count,
    /// Go to the hypersurfaces on which its next hypothesis may hold.
    Cut,
    /// Go to the walls of the family with this number.
    Descend(usize),
}

/// Figures that have not been looked at. None of them beats `rank`.
struct Lead {
    errand: Errand,
    model: Model,
    rank: Rank,
}

/// A kind of figure that is real.
#[derive(Clone, Debug)]
pub struct Kind {
    pub family: usize,
    pub trace: Trace,
}

#[derive(Default)]
pub struct Survey {
    pub families: Vec<Family>,
    leads: Vec<Lead>,
    /// For each family, the lead to its walls, until that is taken or needless.
    descents: Vec<Option<Lead>>,
    ledger: Option<Rc<Ledger>>,
    /// Whether hypersurfaces had to be found.
    pub used_walls: bool,
}

/// The pairs that coincide on all these ways.
fn common<'a>(traces: impl Iterator<Item = &'a Trace>) -> Option<Vec<[usize; 2]>> {
    traces
        .map(|trace| trace.merged.clone())
        .reduce(|all, own| all.into_iter().filter(|pair| own.contains(pair)).collect())
}

/// The next hypothesis, solved as it stands, if it has a low degree in some input.
pub fn solution(model: &Model, ledger: Option<&Ledger>) -> Result<Option<Solution>, Disagreement> {
    let degrees = model.inputs.iter().filter_map(|&input| Some((input, model.low_degree(input)?)));
    // A late input has few steps after it, which keeps the others rational.
    let best = degrees.min_by_key(|&(input, degree)| (Reverse(model.lateness(input)), degree, Reverse(input)));
    let solution = best.and_then(|(input, degree)| model.solution(input, degree));
    if let Some(assumed) = solution.as_ref().and_then(|own| own.assumed.as_ref()) {
        let census = Census::take(assumed, &Plan::whole(assumed), ledger).ok_or(Disagreement)?;
        if census.tally.keys().any(|trace| assumed.theses[0].iter().any(|value| trace.passes_nonzero(value))) {
            return Ok(None);
        }
    }
    Ok(solution)
}

impl Survey {
    pub fn new(model: Model, plan: Plan, census: Census, ledger: Option<Rc<Ledger>>) -> Survey {
        let mut survey = Survey { ledger, ..Survey::default() };
        let rank = Rank { merged: Vec::new(), dimension: model.inputs.len() };
        survey.file(model, plan, census, &rank);
        survey
    }

    fn file(&mut self, model: Model, plan: Plan, census: Census, limit: &Rank) {
        let proper = || census.complete().filter(|trace| is_proper(&model, trace));
        let lead = |errand, model: &Model, merged: Option<Vec<_>>, drop: usize| {
            let dimension = model.inputs.len().checked_sub(drop)?.min(limit.dimension);
            Some(Lead { errand, model: model.clone(), rank: Rank { merged: merged?, dimension } })
        };
        let Some(&hypothesis) = model.unsolved.first() else {
            let fails_guard = |trace: &Trace| model.guards.iter().any(|guard| trace.end == End::Dead(guard.node));
            let merged =
                if census.tally.keys().any(fails_guard) { Some(limit.merged.clone()) } else { common(proper()) };
            self.descents.push(lead(Errand::Descend(self.families.len()), &model, merged, 1));
            return self.families.push(Family::new(model, plan, census));
        };
        let mut solved = model.clone();
        solved.solved.push(solved.unsolved.remove(0));
        self.leads.extend(lead(
            Errand::Count,
            &solved,
            common(proper().filter(|trace| trace.vanishes(&hypothesis))),
            0,
        ));
        self.leads.extend(lead(Errand::Cut, &model, common(proper().filter(|trace| !trace.vanishes(&hypothesis))), 1));
    }

    /// Leads to the figures of `model` on a hypersurface.
    fn restrict(&mut self, model: &Model, wall: &Poly, rank: &Rank) {
        let Some(var) = model.easiest_input(wall) else { return };
        self.leads.push(Lead { errand: Errand::Count, model: model.solved_for(wall, var), rank: rank.clone() });
        // Where the leading coefficient vanishes too, the equation does not give that input.
        for factor in distinct_factors(&wall.lead_of(var)) {
            let rank = Rank { dimension: rank.dimension.min(model.inputs.len() - 2), ..rank.clone() };
            self.leads.push(Lead { errand: Errand::Count, model: model.assuming(wall).assuming(&factor), rank });
        }
    }

    /// Leads to the figures of the next hypothesis, by solving it as it stands if that can be done.
    fn solve(&mut self, model: &Model, rank: &Rank) -> Result<bool, Disagreement> {
        let Some(solution) = solution(model, self.ledger.as_deref())? else { return Ok(false) };
        let models = [solution.solved].into_iter().chain(solution.rest);
        self.leads.extend(models.map(|model| Lead { errand: Errand::Count, model, rank: rank.clone() }));
        Ok(true)
    }

    /// Factoring is worth more than that for a short hypothesis without roots.
    fn cut(&mut self, model: &Model, plan: &Plan, rank: &Rank) -> Result<(), Disagreement> {
        let (hypothesis, walls) = (model.unsolved[0], || zeros_of(model, plan, model.unsolved[0]));
        let needed = model.cone([hypothesis.node], |_| false);
        let is_short = needed.iter().filter(|is_needed| **is_needed).count() <= SHORT_HYPOTHESIS
            && !model.ops.iter().zip(&needed).any(|(op, is_needed)| *is_needed && op.is_fork());
        if !is_short && self.solve(model, rank)? {
            return Ok(());
        }
        match model.cases() {
            Some(Cases { open, flat }) => {
                let cases = open.into_iter().map(|own| (Errand::Cut, own)).chain(flat.map(|own| (Errand::Count, own)));
                self.leads.extend(cases.map(|(errand, model)| Lead { errand, model, rank: rank.clone() }));
            }
            None => walls().iter().for_each(|wall| self.restrict(model, wall, rank)),
        }
        Ok(())
    }

    /// The lead stays until it is done, so that work that is cut short loses nothing.
    fn follow(&mut self, index: usize) -> Result<(), Disagreement> {
        let Lead { errand, model, rank } = &self.leads[index];
        let (model, rank, plan) = (model.clone(), rank.clone(), Plan::whole(model));
        match errand {
            Errand::Count => {
                let census = Census::take(&model, &plan, self.ledger.as_deref()).ok_or(Disagreement)?;
                self.file(model, plan, census, &rank);
            }
            Errand::Cut => self.cut(&model, &plan, &rank)?,
            &Errand::Descend(family) => {
                let walls = all_walls(&model, &plan, &self.families[family].obstacles);
                walls.iter().for_each(|wall| self.restrict(&model, wall, &rank));
            }
        }
        self.used_walls |= !matches!(self.leads.remove(index).errand, Errand::Count);
        Ok(())
    }

    pub fn model(&self, kind: &Kind) -> &Model {
        &self.families[kind.family].search.model
    }

    fn rank(&self, family: usize, trace: &Trace) -> Rank {
        Rank { merged: trace.merged.clone(), dimension: self.families[family].dimension() }
    }

    /// The real kinds known so far that no other one beats.
    pub fn counting(&self) -> Vec<Kind> {
        let found =
            self.families.iter().enumerate().flat_map(|(family, own)| own.found().map(move |trace| (family, trace)));
        let found: Vec<_> =
            found.map(|(family, trace)| (self.rank(family, trace), Kind { family, trace: trace.clone() })).collect();
        found
            .iter()
            .filter(|(rank, _)| !found.iter().any(|(other, _)| other.beats(rank)))
            .map(|(_, kind)| kind.clone())
            .collect()
    }

    /// Real kinds, among which `test` has the same outcomes as on all that count. Unless `is_thorough`,
    /// one of them may stand for a kind that beats it.
    pub fn settle(&mut self, test: Test, is_thorough: bool) -> Result<Vec<Kind>, Disagreement> {
        loop {
            for (family, descent) in self.families.iter().zip(&mut self.descents) {
                self.leads.extend(descent.take_if(|_| family.found().chain(family.open()).next().is_none()));
            }
            let kinds = self.counting();
            let known: Vec<(Rank, bool)> = kinds
                .iter()
                .map(|kind| (self.rank(kind.family, &kind.trace), test(self.model(kind), &kind.trace)))
                .collect();
            let has = |outcome: bool| known.iter().any(|(_, own)| *own == outcome);
            let is_mixed = has(true) && has(false);
            let matters = |rank: &Rank, outcome: Option<bool>| {
                let is_new = !is_mixed && !outcome.is_some_and(has);
                let is_better = (is_mixed || is_thorough) && known.iter().any(|(own, _)| rank.beats(own));
                (is_new || is_better) && !known.iter().any(|(own, _)| own.beats(rank))
            };
            let wanted = |(index, family): (usize, &Family)| {
                let own = |trace: &&Trace| matters(&self.rank(index, trace), Some(test(&family.search.model, trace)));
                Some((index, family.open().filter(own).cloned().collect::<Vec<_>>()))
                    .filter(|(_, wanted)| !wanted.is_empty())
            };
            let urgency =
                |(index, _): &(usize, _)| (Reverse(self.families[*index].dimension()), self.families[*index].round);
            let family = self.families.iter().enumerate().filter_map(wanted).min_by_key(urgency);
            let leads = self.leads.iter().enumerate().filter(|(_, lead)| matters(&lead.rank, None));
            let lead = leads.min_by_key(|(_, lead)| Reverse(lead.rank.dimension));
            let dimension = family.as_ref().map_or(0, |(index, _)| self.families[*index].dimension());
            match (lead, family) {
                (Some((index, lead)), _) if lead.rank.dimension >= dimension => self.follow(index)?,
                (_, Some((index, wanted))) => self.families[index].deepen(&wanted)?,
                _ => return Ok(kinds),
            }
        }
    }
}
