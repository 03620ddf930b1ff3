//! The proper real figures of a circuit, explored as far as a verdict needs.
//!
//! Families are found from the largest down. At any time the figures are split into the families at hand, and pieces
//! that wait for a hypothesis to be solved. `settle` takes up a piece, a stratum or an edge only while `standing` says
//! that its figures could change the verdict, and it ends only when none could.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::branch_table::BranchTable;
use super::cutting::{NextStep, Piece, cut, descend};
use super::family::Family;
use super::limits::is_limit;
use super::nondegeneracy::{Collisions, is_within};
use super::proof_log::ProofLog;
use super::question::{Checked, Depth, Question, Test, Trouble, Truth};
use super::standing::{Prospect, Standing};
use crate::geometry::circuit::{Circuit, Plan, SignCondition};

/// How many figures of a stratum must be limits, for the stratum to pass for one.
const PROBED_FIGURES: usize = 3;
const PROBED_WORK: u64 = 60_000;

/// A piece whose figures have not been looked at.
pub struct Pending {
    pub piece: Piece,
    /// Each of its figures has these collisions, and perhaps more.
    collisions: Collisions,
    /// The branches on which it lies, if they are known.
    branches: Option<Vec<SignCondition>>,
    pub is_on_edge: bool,
}

/// What is known of a family beyond its strata.
struct Notes {
    /// Whether its figures are also special figures of a larger family.
    is_on_edge: bool,
    /// The edges whose zeros are among the pieces already.
    descended: BTreeSet<usize>,
    /// For the strata that were probed, whether they are limits.
    limits: BTreeMap<SignCondition, bool>,
}

/// A stratum that is real.
#[derive(Clone, Debug, PartialEq)]
pub struct Stratum {
    pub family: usize,
    pub signs: SignCondition,
}

#[derive(Default)]
pub struct Stratification {
    /// Before any hypothesis is solved.
    pub recorded: Circuit,
    pub families: Vec<Family>,
    notes: Vec<Notes>,
    pub pending: Vec<Pending>,
    log: Option<Rc<ProofLog>>,
    /// For a derived circuit, the collisions that are proper in the original. Otherwise the figures found decide that.
    pub tolerated: Option<Vec<Collisions>>,
    /// Whether hypersurfaces had to be found.
    pub used_norms: bool,
}

/// The collisions on all these branches; `None` if there is no branch.
fn common<'a>(circuit: &Circuit, branches: impl IntoIterator<Item = &'a SignCondition>) -> Option<Collisions> {
    let all = branches.into_iter().map(|signs| circuit.collisions(signs));
    all.reduce(|all, own| all.into_iter().filter(|pair| own.contains(pair)).collect())
}

enum Task {
    Follow(usize),
    Deepen(usize, Vec<SignCondition>),
    Descend(usize, Vec<usize>, Collisions),
    Probe(Stratum),
}

impl Stratification {
    /// `table` is that of the circuit.
    pub fn new(circuit: Circuit, plan: Plan, table: BranchTable, log: Option<Rc<ProofLog>>) -> Stratification {
        let mut strata = Stratification { recorded: circuit.clone(), log, ..Stratification::default() };
        strata.file(Piece { next: NextStep::Count, dimension: circuit.inputs.len(), circuit }, plan, table, false);
        strata
    }

    pub fn of(circuit: Circuit) -> Checked<Stratification> {
        let plan = Plan::whole(&circuit);
        let table = BranchTable::take(&circuit, &plan, None).ok_or(Trouble::Disagreement)?;
        Ok(Stratification::new(circuit, plan, table, None))
    }

    /// Keeps a piece as a family, or splits its branches into those on which its next hypothesis always holds, and
    /// those on which it holds at most over a hypersurface.
    fn file(&mut self, Piece { next, circuit, dimension }: Piece, plan: Plan, table: BranchTable, is_on_edge: bool) {
        let Some(&hypothesis) = circuit.unsolved.first() else {
            self.notes.push(Notes { is_on_edge, descended: BTreeSet::new(), limits: BTreeMap::new() });
            return self.families.push(Family::new(circuit, plan, table));
        };
        let (holding, failing) =
            table.complete().cloned().partition(|signs: &SignCondition| signs.vanishes(&hypothesis));
        let mut solved = circuit.clone();
        solved.solved.push(solved.unsolved.remove(0));
        let mut wait = |next, circuit: Circuit, branches: Vec<SignCondition>, free: Option<usize>| {
            if let Some((collisions, free)) = common(&circuit, &branches).zip(free) {
                let piece = Piece { next, circuit, dimension: dimension.min(free) };
                self.pending.push(Pending { piece, collisions, branches: Some(branches), is_on_edge });
            }
        };
        let free = circuit.inputs.len();
        wait(NextStep::Count, solved, holding, Some(free));
        wait(NextStep::Cut, circuit, failing, free.checked_sub(1).filter(|_| next != NextStep::CountOnNorm));
    }

    fn add(&mut self, pieces: Vec<Piece>, dimension: usize, collisions: &Collisions, is_on_edge: bool) {
        self.used_norms = true;
        self.pending.extend(pieces.into_iter().map(|piece| Pending {
            piece: Piece { dimension: piece.dimension.min(dimension), ..piece },
            collisions: collisions.clone(),
            branches: None,
            is_on_edge,
        }));
    }

    /// Takes the next step of a piece. It is removed only afterwards, so work that is cut short loses no figure.
    pub fn follow(&mut self, index: usize) -> Checked<()> {
        let (Pending { piece, is_on_edge, .. }, log) = (&self.pending[index], self.log.as_deref());
        let log = log.filter(|_| !is_on_edge);
        if piece.next == NextStep::Cut {
            let pieces = cut(&piece.circuit, log)?;
            let Pending { piece, collisions, is_on_edge, .. } = self.pending.remove(index);
            self.add(pieces, piece.dimension, &collisions, is_on_edge);
        } else {
            let plan = Plan::whole(&piece.circuit);
            let table = BranchTable::take_further(&piece.circuit, &plan, log)?;
            let Pending { piece, is_on_edge, .. } = self.pending.remove(index);
            self.file(piece, plan, table, is_on_edge);
        }
        Ok(())
    }

    pub fn circuit(&self, stratum: &Stratum) -> &Circuit {
        self.families[stratum.family].circuit()
    }

    pub fn collisions(&self, stratum: &Stratum) -> Collisions {
        self.circuit(stratum).collisions(&stratum.signs)
    }

    pub fn dimension(&self, stratum: &Stratum) -> usize {
        self.families[stratum.family].dimension()
    }

    fn prospect(&self, stratum: &Stratum, question: Question) -> Prospect {
        let (circuit, signs) = (self.circuit(stratum), &stratum.signs);
        let (outcome, may_fail) = (Some((question.holds)(circuit, signs)), question.may_fail(circuit, signs));
        Prospect { collisions: self.collisions(stratum), dimension: self.dimension(stratum), outcome, may_fail }
    }

    fn found(&self) -> impl Iterator<Item = Stratum> {
        let families = self.families.iter().enumerate();
        families.flat_map(|(family, own)| own.found().map(move |signs| Stratum { family, signs: signs.clone() }))
    }

    pub fn standing(&self, strata: &[Stratum], question: Question, depth: Depth) -> Standing<'_> {
        let known = strata.iter().map(|stratum| self.prospect(stratum, question)).collect();
        Standing { known, tolerated: self.tolerated.as_deref(), depth }
    }

    /// The proper strata that were found: those that are known to count, and those that may be limits.
    fn sorted(&self, question: Question) -> (Vec<Stratum>, Vec<Stratum>) {
        let found: Vec<Stratum> = self.found().collect();
        let standing = self.standing(&found, question, Depth::All);
        let (mut counting, mut doubtful) = (Vec::new(), Vec::new());
        for (stratum, own) in
            found.into_iter().zip(&standing.known).filter(|(_, own)| !standing.is_improper(&own.collisions))
        {
            // What fails in an equation fails in all figures nearby, so it is no limit of figures in which it holds.
            let is_sure = !standing.is_small(own) || question.fails_nearby(self.circuit(&stratum), &stratum.signs);
            match self.notes[stratum.family].limits.get(&stratum.signs).filter(|_| !is_sure) {
                None if !is_sure => doubtful.push(stratum),
                Some(true) => {}
                _ => counting.push(stratum),
            }
        }
        (counting, doubtful)
    }

    /// The real strata that are known to count.
    pub fn counting(&self, question: Question) -> Vec<Stratum> {
        self.sorted(question).0
    }

    /// The verdict on the strata that are known to count.
    pub fn truth(&self, question: Question) -> Truth {
        let standing = self.standing(&self.counting(question), question, Depth::All);
        Truth::of(standing.has(true), standing.has(false))
    }

    /// The task of going down to the edges of a family, if the figures there could change the verdict.
    fn edge_task(&self, index: usize, question: Question, standing: &Standing) -> Checked<Option<Task>> {
        let family = &self.families[index];
        let is_new = |edge: &usize| !self.notes[index].descended.contains(edge);
        if family.dimension() == 0 || !family.edges.iter().any(is_new) {
            return Ok(None);
        }
        // Off the edges, a special figure is a limit of typical ones. On an edge it may be real although no typical
        // figure of its branch is. It can refute an equation only if that fails on the whole branch, by continuity.
        let (branches, mut edges) = match standing.depth {
            Depth::All => (family.all_branches()?, family.edges.clone()),
            Depth::Refuting => (family.blocked_branches()?, family.blocking_edges()),
        };
        edges.retain(is_new);
        let prospect = |signs: &SignCondition| Prospect {
            collisions: family.circuit().collisions(signs),
            dimension: family.dimension() - 1,
            outcome: None,
            may_fail: question.may_fail(family.circuit(), signs),
        };
        let wanted = branches.iter().any(|signs| standing.matters(&prospect(signs)));
        let collisions = common(family.circuit(), &branches).filter(|_| wanted && !edges.is_empty());
        Ok(collisions.map(|own| Task::Descend(index, edges, own)))
    }

    /// Fewer collisions come first, since they decide what is proper. Then higher dimensions do, since a figure can
    /// only be a limit of larger families.
    fn next_task(&self, question: Question, depth: Depth) -> Checked<Option<Task>> {
        let (counting, doubtful) = self.sorted(question);
        let (standing, mut tasks) = (self.standing(&counting, question, depth), Vec::new());
        for (index, Pending { piece, collisions, branches, .. }) in self.pending.iter().enumerate() {
            let may_fail =
                branches.as_ref().is_none_or(|all| all.iter().any(|branch| question.may_fail(&piece.circuit, branch)));
            let prospect =
                Prospect { collisions: collisions.clone(), dimension: piece.dimension, outcome: None, may_fail };
            let task = (piece.dimension, collisions.len(), 0, Task::Follow(index));
            tasks.extend(standing.matters(&prospect).then_some(task));
        }
        for (index, family) in self.families.iter().enumerate() {
            let prospect =
                |signs: &SignCondition| self.prospect(&Stratum { family: index, signs: signs.clone() }, question);
            let wanted: Vec<SignCondition> =
                family.open().filter(|signs| standing.matters(&prospect(signs))).cloned().collect();
            if let Some(fewest) = wanted.iter().map(|signs| family.circuit().collisions(signs).len()).min() {
                tasks.push((family.dimension(), fewest, family.round + 1, Task::Deepen(index, wanted)));
            } else if let Some(Task::Descend(index, edges, collisions)) = self.edge_task(index, question, &standing)? {
                tasks.push((family.dimension() - 1, collisions.len(), 0, Task::Descend(index, edges, collisions)));
            }
        }
        let doubtful = doubtful.into_iter().filter(|stratum| standing.matters(&self.prospect(stratum, question)));
        tasks.extend(doubtful.map(|stratum| {
            (self.dimension(&stratum), self.collisions(&stratum).len(), u32::MAX, Task::Probe(stratum))
        }));
        let first = tasks
            .into_iter()
            .min_by_key(|(dimension, collisions, round, _)| (*collisions, Reverse(*dimension), *round));
        Ok(first.map(|(.., task)| task))
    }

    /// Whether the figures of a stratum are limits of larger families, in figures with no collisions but these.
    pub fn probe(&mut self, stratum: &Stratum, allowed: &Collisions) -> Checked<bool> {
        let count = if self.dimension(stratum) == 0 { 0 } else { PROBED_FIGURES };
        let figures = self.families[stratum.family].sampler.samples(&stratum.signs, count, PROBED_WORK)?;
        let larger: Vec<&Family> =
            self.families.iter().filter(|own| own.dimension() > self.dimension(stratum)).collect();
        let is_proper = |circuit: &Circuit, signs: &SignCondition| is_within(&circuit.collisions(signs), allowed);
        let own = &self.families[stratum.family];
        Ok(figures.iter().all(|sample| is_limit(&self.recorded, own, sample, &larger, &is_proper)))
    }

    /// Works until no figure that `depth` asks about can change the verdict.
    pub fn settle(&mut self, question: Question, depth: Depth) -> Checked<Truth> {
        while let Some(task) = self.next_task(question, depth)? {
            match task {
                Task::Follow(index) => self.follow(index)?,
                Task::Deepen(index, wanted) => self.families[index].deepen(&wanted)?,
                Task::Descend(index, edges, collisions) => {
                    let pieces = descend(self.families[index].circuit(), &edges);
                    self.add(pieces, self.families[index].dimension() - 1, &collisions, true);
                    self.notes[index].descended.extend(edges);
                }
                Task::Probe(stratum) => {
                    let is_limit = self.probe(&stratum, &self.collisions(&stratum))?;
                    self.notes[stratum.family].limits.insert(stratum.signs, is_limit);
                }
            }
        }
        Ok(self.truth(question))
    }

    /// A real stratum that `test` takes, if there is any.
    pub fn witness(&mut self, test: Test) -> Checked<Option<Stratum>> {
        let question = Question { holds: &|circuit, signs| !test(circuit, signs), refutes: Some(test) };
        let known =
            |strata: &Stratification| strata.found().find(|stratum| test(strata.circuit(stratum), &stratum.signs));
        if known(self).is_none() {
            self.settle(question, Depth::Refuting)?;
        }
        Ok(known(self))
    }

    /// Follows the hypotheses to the end, wherever `is_wanted` takes the collisions. Then the circuits of the families
    /// that are given hold all those figures, the special ones too.
    pub fn cover(&mut self, is_wanted: &dyn Fn(&Collisions) -> bool) -> Checked<Vec<usize>> {
        while let Some(index) = self.pending.iter().position(|own| !own.is_on_edge && is_wanted(&own.collisions)) {
            self.follow(index)?;
        }
        Ok((0..self.families.len()).filter(|&index| !self.notes[index].is_on_edge).collect())
    }
}
