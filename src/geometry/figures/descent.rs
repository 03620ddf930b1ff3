//! The subvarieties of a family on which the thesis holds in real figures, until conditions cover them all.
//!
//! This takes the same steps down as `stratification`, and stops by another rule. Each subvariety is searched for real
//! figures that satisfy the thesis and no condition so far. Those go to the caller, who proposes a condition for them.
//! Once there are none, each branch that no condition covers leads further down: to the zeros of a value of the thesis
//! that fails on it, or, if it has no typical real figure, to the edges that rule it out.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::cover::{Coverage, Covered};
use super::cutting::{Cut, solution};
use super::effort::Effort;
use super::nondegeneracy::Nondegeneracy;
use super::prover::Figures;
use super::question::{Checked, Trouble};
use super::sample::SampleFigure;
use super::subvariety::Subvariety;
use crate::algebra::poly::Poly;
use crate::control::with_budget;
use crate::geometry::circuit::{Circuit, Ref, SignCondition};
use crate::geometry::language::Term;

/// The work for the first attempt at a task. Each further one gets four times as much.
const FIRST_WORK: u64 = 500_000;
/// The attempt at the first cut before which simple conditions are guessed.
const GUESSING_ROUND: u32 = 3;
/// How many conditions one subvariety may need.
pub const MAX_CONDITIONS: usize = 6;

/// Proposes statements, for when the norm of a thesis is too large. Only what the descent then confirms is used.
pub trait Guesses {
    /// How many attempts there are for a circuit.
    fn slices(&self, circuit: &Circuit) -> usize;
    /// From one attempt, for the value of the theses at `place`.
    fn guesses(&self, slice: usize, place: usize) -> Vec<Term>;
}

/// A subvariety with real figures in which the thesis holds, and no condition so far.
pub struct Uncovered {
    pub variety: Subvariety,
    figures: Covered,
    strata: Vec<SignCondition>,
    pub is_degenerate: bool,
}

enum Job {
    /// Go to where the value at this place vanishes.
    Cut(usize),
    /// See what holds there. The figures are kept with the number of conditions that they know.
    Look(Option<(Box<Covered>, usize)>),
    /// Go to these hypersurfaces of a circuit that states the conditions too.
    Descend { stated: Box<Circuit>, forks: Vec<usize>, edges: Vec<usize> },
    /// Guess conditions from the slice with this number.
    Slice(usize),
    /// Go to where this statement holds.
    Guess(Term),
}

struct Task {
    variety: Subvariety,
    job: Job,
    round: u32,
    /// Whether it has let the other subvarieties of its dimension go first, since its figures are degenerate.
    has_waited: bool,
}

impl Task {
    fn new(variety: Subvariety, job: Job) -> Task {
        Task { variety, job, round: 0, has_waited: false }
    }
}

enum Step {
    Done,
    Wait,
    Found(Box<Uncovered>),
}

/// The equations of a subvariety, its settled places, free inputs and number of theses, and whether it is a guess.
type Identity = (Vec<Poly>, [Vec<usize>; 2], usize, bool);

pub struct Descent<'a> {
    nondegeneracy: &'a Nondegeneracy,
    tasks: Vec<Task>,
    /// For when the first cut takes long.
    guesser: Option<&'a dyn Guesses>,
    guessed: BTreeSet<String>,
    visited: BTreeSet<Identity>,
    /// Further hypersurfaces on which a condition has real figures, with its number.
    pub mirror_images: Vec<(usize, Poly)>,
    /// Whether some figures were left without a condition.
    has_gap: bool,
}

impl Uncovered {
    pub fn circuit(&self) -> &Circuit {
        self.figures.circuit()
    }

    /// The clearest figure, and then up to `count` others.
    pub fn samples(&mut self, count: usize) -> Checked<Vec<SampleFigure>> {
        let family = &mut self.figures.family;
        let found = family.found().filter(|signs| self.strata.contains(signs));
        let clearest = found.max_by(|a, b| family.sampler.score(a).total_cmp(&family.sampler.score(b))).cloned();
        let first = family.sampler.figure(&clearest.ok_or(Trouble::Disagreement)?, Effort::CLEAR_FIGURE)?;
        let count = if family.dimension() == 0 { 1 } else { count };
        Ok([first].into_iter().chain(family.sampler.examples(&self.strata, count, Effort::CLEAR_FIGURE)?).collect())
    }
}

impl Figures {
    /// The search for conditions among the figures of one family.
    pub fn descent<'a>(&'a self, family: usize, guesser: Option<&'a dyn Guesses>) -> Descent<'a> {
        let (guessed, visited, mirror_images) = Default::default();
        let tasks = vec![Task::new(Subvariety::whole(self.circuit(family)), Job::Look(None))];
        Descent { nondegeneracy: &self.nondegeneracy, tasks, guesser, guessed, visited, mirror_images, has_gap: false }
    }
}

impl Descent<'_> {
    pub fn is_complete(&self) -> bool {
        self.is_over() && !self.has_gap
    }

    fn is_over(&self) -> bool {
        self.tasks.iter().all(|task| task.variety.is_guess)
    }

    fn visit(&mut self, subvarieties: Vec<Subvariety>) {
        for variety in subvarieties {
            let (places, theses) =
                ([variety.settled.clone(), variety.circuit.inputs.clone()], variety.circuit.theses.len());
            if self.visited.insert((variety.equations.clone(), places, theses, variety.is_guess)) {
                self.tasks.push(Task::new(variety, Job::Look(None)));
            }
        }
    }

    /// Whether the thesis may hold in a figure of a branch that belongs in the answer.
    fn matters(&self, variety: &Subvariety, circuit: &Circuit, signs: &SignCondition) -> bool {
        let mut open = circuit.open.iter().filter(|[thesis, _]| *thesis < variety.circuit.theses.len());
        let may_hold =
            |value: &Ref| signs.vanishes(value) || circuit.has_jumps || circuit.ops[value.node].has_loophole();
        variety.is_for(circuit, signs)
            && self.nondegeneracy.lists(circuit, &circuit.collisions(signs))
            && open.all(|&[thesis, place]| may_hold(&circuit.theses[thesis][place]))
    }

    /// The strata that need a condition, if one of them is real, and whether they are degenerate.
    fn uncovered(&self, variety: &Subvariety, figures: &mut Covered) -> Checked<Option<(Vec<SignCondition>, bool)>> {
        let is_new = |own: &SignCondition| {
            self.matters(variety, figures.circuit(), own) && figures.holds(own) && figures.condition(own).is_none()
        };
        let is_plain = |signs: &SignCondition| self.nondegeneracy.is_plain(figures.circuit(), signs);
        let (plain, degenerate): (Vec<_>, Vec<_>) = figures.family.strata(is_new).into_iter().partition(is_plain);
        for (strata, is_degenerate) in [(plain, false), (degenerate, true)] {
            if figures.family.realize(&strata)?.is_some() {
                return Ok(Some((strata, is_degenerate)));
            }
        }
        Ok(None)
    }

    fn note_mirror_images(&mut self, variety: &Subvariety, figures: &mut Covered, count: usize) -> Checked<()> {
        let [hypersurface] = &variety.equations[..] else { return Ok(()) };
        for index in 0..count - variety.conditions_given.min(count) {
            let is_own = |signs: &SignCondition| figures.condition(signs) == Some(index) && figures.holds(signs);
            let strata =
                figures.family.strata(|signs| is_own(signs) && self.nondegeneracy.is_plain(figures.circuit(), signs));
            self.mirror_images.extend(figures.family.realize(&strata)?.map(|_| (index, hypersurface.clone())));
        }
        Ok(())
    }

    /// For a subvariety whose typical real figures need no further condition.
    fn go_on(&mut self, variety: &Subvariety, figures: &Covered) -> Checked<()> {
        let (family, circuit) = (&figures.family, figures.circuit());
        let branches: Vec<SignCondition> =
            family.all_branches()?.into_iter().filter(|branch| self.matters(variety, circuit, branch)).collect();
        let is_open = |branch: &SignCondition| branches.contains(branch) && figures.condition(branch).is_none();
        let (values, is_count) = (circuit.theses[..figures.own].concat(), circuit.counts());
        let plainest_failing = |signs: &SignCondition| {
            let failing = (0..values.len()).filter(|&place| !signs.vanishes(&values[place]));
            failing.min_by_key(|&place| (is_count[values[place].node], values[place].node))
        };
        let cuts: BTreeSet<usize> = family.strata(is_open).iter().filter_map(plainest_failing).collect();
        let forks = if family.unreal_branches().any(is_open) { family.obstacles.clone() } else { Vec::new() };
        let mut edges = figures.borders(&branches);
        if family.guarded_branches()?.iter().any(is_open) {
            edges.extend(family.blocking_edges());
        }
        // A strict inequality whose sides are typically equal can hold only where a value jumps.
        if circuit.has_jumps && !circuit.open.is_empty() && branches.iter().any(is_open) {
            edges.extend(circuit.edges.iter().map(|own| own.node));
        }
        if branches.iter().any(is_open) || !edges.is_empty() {
            self.visit(variety.leftovers.clone());
        }
        self.tasks.extend(cuts.into_iter().map(|place| Task::new(variety.clone(), Job::Cut(place))));
        if family.dimension() > 0 && !(forks.is_empty() && edges.is_empty()) {
            self.tasks.push(Task::new(variety.clone(), Job::Descend { stated: circuit.clone().into(), forks, edges }));
        }
        Ok(())
    }

    fn look(&mut self, task: &mut Task, conditions: &[&Coverage]) -> Checked<Step> {
        let (variety, Job::Look(kept)) = (&task.variety, &mut task.job) else { return Ok(Step::Done) };
        if kept.as_ref().is_none_or(|(_, count)| *count != conditions.len()) {
            let matters = |circuit: &Circuit, signs: &SignCondition| self.matters(variety, circuit, signs);
            let figures = Covered::new(&variety.circuit, conditions, &matters)?;
            *kept = Some((figures.into(), conditions.len()));
        }
        let Some((figures, _)) = kept else { return Ok(Step::Done) };
        match self.uncovered(variety, figures)? {
            Some((_, true)) if !task.has_waited => return Ok(Step::Wait),
            Some(_) if variety.conditions_given == MAX_CONDITIONS => self.has_gap = true,
            Some((strata, is_degenerate)) => {
                let found = |figures| Uncovered { variety: variety.clone(), figures, strata, is_degenerate };
                return Ok(kept.take().map_or(Step::Done, |(own, _)| Step::Found(found(*own).into())));
            }
            None => self.note_mirror_images(variety, figures, conditions.len())?,
        }
        if !variety.is_guess {
            self.go_on(variety, figures)?;
        }
        Ok(Step::Done)
    }

    /// Work that is cut short leaves the task as it can be taken up again.
    fn attempt(&mut self, task: &mut Task, conditions: &[&Coverage]) -> Checked<Step> {
        let (variety, circuit, mut settled) = (&task.variety, &task.variety.circuit, task.variety.settled.clone());
        let cut = match &task.job {
            Job::Look(_) => return self.look(task, conditions),
            Job::Cut(place) => {
                settled.push(*place);
                Cut::at_zeros(circuit, circuit.theses.concat()[*place])
            }
            Job::Descend { stated, forks, edges } => variety.at_edges(stated, forks, edges),
            Job::Slice(slice) => {
                let guesses = self.guesser.map_or(Vec::new(), |own| own.guesses(*slice, settled[0]));
                let new = guesses.into_iter().filter(|term| self.guessed.insert(term.typed()));
                self.tasks.extend(new.map(|term| Task::new(variety.clone(), Job::Guess(term))));
                return Ok(Step::Done);
            }
            Job::Guess(term) => {
                let mut stated = circuit.stating(std::slice::from_ref(term))?;
                let Some(&value) = stated.theses.pop().unwrap_or_default().first() else { return Ok(Step::Done) };
                stated.open.clone_from(&circuit.open);
                let Some(cut) = with_budget(FIRST_WORK, || Cut::at_zeros(&stated, value)) else {
                    stated.unsolved.push(value);
                    let solved = solution(&stated, None)?.map(|own| variety.with(own.solved));
                    self.tasks.extend(solved.map(|own| Task::new(own, Job::Look(None))));
                    return Ok(Step::Done);
                };
                Cut { infinite: Vec::new(), finite: circuit.clone(), ..cut }
            }
        };
        self.visit(variety.below(cut, &settled));
        Ok(Step::Done)
    }

    /// The next figures that need a condition, unless the descent is over or no effort is `left`. Their subvariety
    /// is looked at again in the next call.
    pub fn next(&mut self, conditions: &[&Coverage], left: &dyn Fn() -> Effort) -> Checked<Option<Uncovered>> {
        while !self.is_over() && left().0 > 0 {
            let urgency = |task: &Task| {
                let (is_slice, is_late) = (matches!(task.job, Job::Slice(_)), !matches!(task.job, Job::Look(_)));
                (task.round, is_slice, Reverse(task.variety.circuit.inputs.len()), is_late, task.has_waited)
            };
            let index = (0..self.tasks.len()).min_by_key(|&index| urgency(&self.tasks[index])).unwrap_or_default();
            // What is left of a limited search is no more than this task has just had.
            if self.tasks[index].round > GUESSING_ROUND && left() != Effort::UNLIMITED {
                break;
            }
            let mut task = self.tasks.remove(index);
            let growth =
                2 * (task.round + u32::from(task.variety.is_guess) + u32::from(matches!(task.job, Job::Slice(_))));
            // Cutting a task short is of use only while there is something else to try.
            let may_guess =
                task.variety.equations.is_empty() && matches!(task.job, Job::Cut(_)) && task.round <= GUESSING_ROUND;
            let work = if self.tasks.is_empty() && !may_guess { u64::MAX } else { FIRST_WORK << growth.min(40) };
            match with_budget(work.min(left().0), || self.attempt(&mut task, conditions)).transpose()? {
                Some(Step::Done) => {}
                Some(Step::Wait) => self.tasks.push(Task { has_waited: true, ..task }),
                Some(Step::Found(found)) => {
                    task.variety.conditions_given += 1;
                    self.tasks.extend((!task.variety.is_guess).then_some(task));
                    return Ok(Some(*found));
                }
                None if task.variety.is_guess => {}
                None => self.postpone(task),
            }
        }
        Ok(None)
    }

    fn postpone(&mut self, task: Task) {
        if let (&Job::Cut(place), Some(guesser)) = (&task.job, self.guesser)
            && task.variety.equations.is_empty()
            && task.round + 1 == GUESSING_ROUND
        {
            let variety = Subvariety { settled: vec![place], is_guess: true, ..task.variety.clone() };
            self.tasks.extend(
                (0..guesser.slices(&variety.circuit)).map(|slice| Task::new(variety.clone(), Job::Slice(slice))),
            );
        }
        self.tasks.push(Task { round: task.round + 1, ..task });
    }
}
