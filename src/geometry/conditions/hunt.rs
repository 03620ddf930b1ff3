//! The families of real figures in which a thesis holds.
//!
//! A value of the thesis vanishes only on the factors of its norm. Each factor is solved for an
//! input, which gives a branch of one dimension less. A branch on which other values remain is cut
//! again. One on which the thesis holds in no typical real figure leads down to its walls.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::guesses::Guesser;
use crate::construction::Term;
use crate::construction::circuit::{Algebraic, Arithmetic, End, Model, Plan, Ref, Trace};
use crate::construction::tower::Residues;
use crate::control::{spent, with_budget};
use crate::factor::distinct_factors;
use crate::geometry::figures::{
    Family, Propriety, Trouble, all_vanish, all_walls, holds, solution, walls_within, zeros_of,
};
use crate::poly::Poly;
use crate::real::real_roots;

/// The work for the first attempt at a task. Each further one gets four times as much.
const FIRST_WORK: u64 = 500_000;
/// The attempt at the first cut before which simple conditions are guessed.
const GUESSING_ROUND: u32 = 3;

/// The figures on which some equations hold.
#[derive(Clone)]
pub struct Branch {
    pub model: Model,
    /// In the inputs; each was solved for one of them. A guess may have been solved without any.
    pub equations: Vec<Poly>,
    /// The places, among all values of the theses, of those that the branch is for.
    settled: Vec<usize>,
    /// The figures that solving the last equation leaves out.
    leftovers: Vec<Branch>,
    /// The model before the last equation, if that was solved by a root of high degree.
    parent: Option<Rc<Model>>,
    is_guess: bool,
}

/// A branch with real figures in which the thesis holds.
pub struct Catch {
    pub branch: Branch,
    pub family: Family,
    /// Their kinds.
    pub kinds: Vec<Trace>,
    pub is_degenerate: bool,
}

enum Job {
    /// Go to where the value at this place vanishes.
    Cut(usize),
    /// See what holds there.
    Look(Option<Box<Family>>),
    /// Go to the walls of these forks.
    Descend(Vec<usize>),
    /// Guess conditions from the slice with this number.
    Slice(usize),
    /// Go to where this statement holds.
    Guess(Term),
}

struct Task {
    branch: Branch,
    job: Job,
    round: u32,
}

pub struct Hunt<'a> {
    propriety: &'a Propriety,
    tasks: Vec<Task>,
    /// The equations of each catch of proper figures.
    caught: Vec<Vec<Poly>>,
    /// For when the first cut takes long.
    guesser: &'a Guesser<'a>,
    guessed: BTreeSet<String>,
    visited: BTreeSet<(Vec<Poly>, Vec<usize>, usize, bool)>,
}

fn values(model: &Model) -> Vec<Ref> {
    model.theses.concat()
}

impl Branch {
    fn is_for(&self, model: &Model, trace: &Trace) -> bool {
        self.settled.iter().all(|&place| trace.vanishes(&values(model)[place]))
    }

    fn on(&self, wall: &Poly) -> Option<Branch> {
        if wall.vars().len() == 1 && real_roots(wall, 0).is_empty() {
            return None;
        }
        let (var, equations) =
            (self.model.easiest_input(wall)?, [&self.equations[..], std::slice::from_ref(wall)].concat());
        Some(Branch {
            model: self.model.solved_for(wall, var),
            equations,
            leftovers: Vec::new(),
            settled: self.settled.clone(),
            parent: (wall.degree_of(var) > 2).then(|| self.model.clone().into()),
            is_guess: self.is_guess,
        })
    }

    /// Where the leading coefficient vanishes too, the wall remains to be imposed, as a thesis.
    fn on_with_leftovers(&self, wall: &Poly, settled: &[usize]) -> Option<Branch> {
        let factors = distinct_factors(&wall.lead_of(self.model.easiest_input(wall)?));
        let claiming =
            || Branch { model: self.model.claiming(&[vec![wall.clone()]], &self.model.input_values()), ..self.clone() };
        let leftovers = factors.iter().filter_map(|factor| claiming().on(factor)).collect();
        Some(Branch { settled: settled.to_vec(), leftovers, ..self.on(wall)? })
    }

    /// Whether the ways that the branch is for all satisfy one of these lists of equations.
    pub fn lies_in(&self, lists: &[Vec<Poly>]) -> Result<bool, Trouble> {
        let family = Family::of(self.model.claiming(lists, &self.model.input_values()))?;
        let (model, own) = (family.model(), self.model.theses.len());
        let is_outside = |trace: &Trace| !model.theses[own..].iter().any(|list| all_vanish(list, trace));
        Ok(family.kinds(|trace| self.is_for(model, trace) && is_outside(trace)).is_empty())
    }
}

/// The pairs of distinct points that have the distance 0 on some way. Such a way is not real.
fn isotropic_pairs(family: &Family) -> Vec<[usize; 2]> {
    let (model, residues, mut pairs) = (family.model(), Residues::new(1), BTreeSet::new());
    let mut apart = model.pairs();
    apart.retain(|pair| family.kinds(|trace| trace.merged.contains(pair)).is_empty());
    family.search.plan.walk(model, Algebraic::new(&residues), &mut |leaf| {
        let square = |pair: &[usize; 2], axis: usize| {
            let [a, b] = pair.map(|spot| model.spots[spot].coordinates[axis]);
            let gap = leaf.numbers.add(&leaf.value(a), &leaf.value(b.negated_if(true)));
            leaf.numbers.mul(&gap, &gap)
        };
        let is_isotropic =
            |pair: &&[usize; 2]| leaf.numbers.is_zero(&leaf.numbers.add(&square(pair, 0), &square(pair, 1)));
        pairs.extend(apart.iter().filter(|_| leaf.trace.end == End::Complete).find(is_isotropic));
    });
    pairs.into_iter().collect()
}

impl<'a> Hunt<'a> {
    pub fn new(ground: &Family, propriety: &'a Propriety, guesser: &'a Guesser<'a>) -> Self {
        let (equations, settled, leftovers) = Default::default();
        let whole =
            Branch { model: ground.model().clone(), equations, settled, leftovers, parent: None, is_guess: false };
        let mut hunt = Hunt {
            propriety,
            tasks: Vec::new(),
            caught: Vec::new(),
            guesser,
            guessed: BTreeSet::new(),
            visited: BTreeSet::new(),
        };
        hunt.cut_further(&whole, ground);
        hunt
    }

    pub fn is_over(&self) -> bool {
        self.tasks.iter().all(|task| task.branch.is_guess)
    }

    /// Cuts by the plainest failing value of each kind.
    fn cut_further(&mut self, branch: &Branch, family: &Family) {
        let (model, values) = (family.model(), values(family.model()));
        let is_count = model.counts();
        let failing = |trace: &Trace| {
            (0..values.len())
                .filter(|&place| !trace.vanishes(&values[place]))
                .min_by_key(|&place| (is_count[values[place].node], values[place].node))
        };
        let kinds = family.kinds(|trace| self.propriety.admits(trace) && branch.is_for(model, trace));
        for place in kinds.iter().filter_map(failing).collect::<BTreeSet<usize>>() {
            self.tasks.push(Task { branch: branch.clone(), job: Job::Cut(place), round: 0 });
        }
    }

    fn visit(&mut self, branches: Vec<Branch>) {
        for branch in branches {
            if self.visited.insert((
                branch.equations.clone(),
                branch.settled.clone(),
                branch.model.theses.len(),
                branch.is_guess,
            )) {
                self.tasks.push(Task { branch, job: Job::Look(None), round: 0 });
            }
        }
    }

    /// Only constructed points coincide, beyond what the construction makes them.
    fn is_degenerate(&self, model: &Model, trace: &Trace) -> bool {
        let is_possible = |pair: &[usize; 2]| self.propriety.makes(pair) || !model.spots[pair[1]].is_chosen;
        !self.propriety.admits(trace) && trace.merged.iter().all(is_possible)
    }

    /// The family of a branch; `None` if nothing on it is new.
    fn family(&self, branch: &Branch) -> Result<Option<Family>, Trouble> {
        let family = Family::of(branch.model.clone())?;
        let is_known =
            || Ok::<_, Trouble>(branch.equations.len() > 1 && !self.caught.is_empty() && branch.lies_in(&self.caught)?);
        if family.kinds(|trace| branch.is_for(family.model(), trace)).is_empty() || is_known()? {
            return Ok(None);
        }
        let pairs = isotropic_pairs(&family);
        Ok(Some(if pairs.is_empty() { family } else { Family::of(branch.model.keeping_apart(&pairs))? }))
    }

    fn look(&mut self, branch: &Branch, family: &mut Family) -> Result<Option<(Vec<Trace>, bool)>, Trouble> {
        let model = family.model().clone();
        let complete: Vec<Trace> =
            family.search.census.complete().filter(|trace| branch.is_for(&model, trace)).cloned().collect();
        let kinds: Vec<Trace> =
            complete.iter().filter(|trace| self.propriety.admits(trace) && holds(&model, trace)).cloned().collect();
        if family.realize(&kinds)?.is_some() {
            return Ok(Some((kinds, false)));
        }
        let degenerate = family.kinds(|trace| holds(&model, trace) && self.is_degenerate(&model, trace));
        family.search.look_for(&degenerate, if degenerate.is_empty() { 0 } else { FIRST_WORK / 4 })?;
        let branch = Branch { model, ..branch.clone() };
        if !branch.is_guess && complete.iter().any(|trace| self.propriety.admits(trace)) {
            self.visit(branch.leftovers.clone());
            self.cut_further(&branch, family);
            if !family.obstacles.is_empty() && family.dimension() > 0 {
                self.tasks.push(Task { branch, job: Job::Descend(family.obstacles.clone()), round: 0 });
            }
        }
        let found: Vec<Trace> = family.found().filter(|trace| degenerate.contains(trace)).cloned().collect();
        Ok((!found.is_empty()).then_some((found, true)))
    }

    /// Work that is cut short leaves the task as it can be taken up again.
    fn attempt(&mut self, Task { branch, job, .. }: &mut Task) -> Result<Option<Catch>, Trouble> {
        let (model, mut settled) = (&branch.model, branch.settled.clone());
        let walls = match job {
            Job::Cut(place) => {
                settled.push(*place);
                zeros_of(model, &Plan::whole(model), values(model)[*place])
            }
            Job::Descend(forks) => {
                let within =
                    |(parent, last): (&Rc<Model>, &Poly)| walls_within(parent, last, parent.easiest_input(last)?);
                let walls = branch.parent.as_ref().zip(branch.equations.last()).and_then(within);
                walls.unwrap_or_else(|| all_walls(model, &Plan::whole(model), forks))
            }
            Job::Slice(slice) => {
                let guesses = self.guesser.guesses(*slice, settled[0]);
                let new = guesses.into_iter().filter(|term| self.guessed.insert(term.typed()));
                self.tasks.extend(new.map(|term| Task { branch: branch.clone(), job: Job::Guess(term), round: 0 }));
                return Ok(None);
            }
            Job::Guess(term) => {
                let mut stated = model.stating(std::slice::from_ref(term))?;
                let Some(&value) = stated.theses.pop().unwrap_or_default().first() else { return Ok(None) };
                let walls = with_budget(FIRST_WORK, || zeros_of(&stated, &Plan::whole(&stated), value));
                if walls.is_none() {
                    stated.unsolved.push(value);
                    let look =
                        |model| Task { branch: Branch { model, ..branch.clone() }, job: Job::Look(None), round: 0 };
                    self.tasks.extend(solution(&stated, None)?.map(|own| look(own.solved)));
                }
                walls.unwrap_or_default()
            }
            Job::Look(kept) => {
                if kept.is_none() {
                    *kept = self.family(branch)?.map(Box::new);
                }
                let Some(family) = kept else { return Ok(None) };
                let found = self.look(branch, family)?.zip(kept.take());
                let catch = |((kinds, is_degenerate), family): (_, Box<Family>)| Catch {
                    branch: branch.clone(),
                    family: *family,
                    kinds,
                    is_degenerate,
                };
                return Ok(found.map(catch));
            }
        };
        self.visit(walls.iter().filter_map(|wall| branch.on_with_leftovers(wall, &settled)).collect());
        Ok(None)
    }

    /// The next catch, unless the hunt is over or the work done reaches `limit` first.
    pub fn next(&mut self, limit: u64) -> Result<Option<Catch>, Trouble> {
        while !self.is_over() && spent() < limit {
            let urgency = |task: &Task| (task.round, matches!(task.job, Job::Slice(_)), task.branch.equations.len());
            let index = (0..self.tasks.len()).min_by_key(|&index| urgency(&self.tasks[index])).unwrap_or_default();
            // What is left of a limited search is no more than this task has just had.
            if self.tasks[index].round > GUESSING_ROUND && limit < u64::MAX {
                break;
            }
            let mut task = self.tasks.remove(index);
            let growth =
                2 * (task.round + u32::from(task.branch.is_guess) + u32::from(matches!(task.job, Job::Slice(_))));
            // Cutting a task short is of use only while there is something else to try.
            let is_last = self.tasks.is_empty() && (!task.branch.equations.is_empty() || task.round > GUESSING_ROUND);
            let work = if is_last { u64::MAX } else { FIRST_WORK << growth.min(40) }.min(limit.saturating_sub(spent()));
            match with_budget(work, || self.attempt(&mut task)) {
                Some(done) => {
                    if let Some(catch) = done? {
                        let equations = Some(catch.branch.equations.clone()).filter(|own| !own.is_empty());
                        self.caught.extend(equations.filter(|_| !catch.is_degenerate));
                        return Ok(Some(catch));
                    }
                }
                None if task.branch.is_guess => {}
                None => self.postpone(task),
            }
        }
        Ok(None)
    }

    fn postpone(&mut self, task: Task) {
        if let (&Job::Cut(place), true) =
            (&task.job, task.branch.equations.is_empty() && task.round + 1 == GUESSING_ROUND)
        {
            let branch = Branch { settled: vec![place], is_guess: true, ..task.branch.clone() };
            self.tasks.extend((0..self.guesser.slices()).map(|slice| Task {
                branch: branch.clone(),
                job: Job::Slice(slice),
                round: 0,
            }));
        }
        self.tasks.push(Task { round: task.round + 1, ..task });
    }
}
