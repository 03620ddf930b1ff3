//! Questions about the proper real figures of one construction.

use std::cell::Cell;
use std::rc::Rc;

use super::branch_table::BranchTable;
use super::effort::Effort;
use super::nondegeneracy::{Collisions, Nondegeneracy};
use super::proof_log::ProofLog;
use super::question::{Checked, Depth, Question, Scope, Trouble, Truth, holds};
use super::stratification::{Stratification, Stratum};
use crate::control::{is_exact, unless_overflow};
use crate::geometry::circuit::{Circuit, Op, Plan, Recording, Ref, Setup, SignCondition, record};
use crate::geometry::language::{Construction, Misuse, Term};

/// The proper real figures of a construction, explored as far as the questions so far have needed.
#[derive(Default)]
pub struct Figures {
    pub(super) strata: Stratification,
    /// Whether a thesis has a meaning only in some figures of the construction.
    pub has_restricting_thesis: bool,
    /// The families with typical proper figures, the largest first. [`Figures::new`] fills in this and the next.
    pub components: Vec<usize>,
    pub nondegeneracy: Nondegeneracy,
}

/// Which inputs the figures of a triangle get.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Inputs {
    Coordinates,
    /// Its sides, where those take fewer roots.
    Sides,
    /// Its sides also where nothing else is free.
    Shape,
    /// Its sides where those take fewer roots, but only if there is more to do than to test an identity.
    AsNeeded,
}

impl Inputs {
    fn changed(self, circuit: &Circuit) -> Option<Circuit> {
        let is_count = circuit.counts();
        let is_sign = |value: &Ref| is_count[value.node] && !matches!(circuit.ops[value.node], Op::Constant(_));
        let places =
            circuit.theses.iter().enumerate().flat_map(|(thesis, all)| (0..all.len()).map(move |own| [thesis, own]));
        let mut closed =
            places.filter(|own| !circuit.open.contains(own)).map(|[thesis, own]| &circuit.theses[thesis][own]);
        let is_needed = !circuit.unsolved.is_empty() || closed.any(is_sign);
        match self {
            Inputs::Shape => circuit.by_shape(),
            Inputs::Sides => circuit.in_sides(),
            Inputs::AsNeeded if is_needed => match circuit.bipolar() {
                Some(own) => own.in_sides().or(Some(own)),
                None => circuit.in_sides(),
            },
            _ => None,
        }
    }
}

/// The first shortcut whose lemma fails on some branch. A wrong shortcut may itself end a branch before its lemma is
/// reached, so a lemma that some branch has not reached is run alone.
fn refuted_shortcut(circuit: &Circuit, plan: &Plan, table: &BranchTable) -> Checked<Option<usize>> {
    for (shortcut, lemma) in &circuit.lemmas {
        let fails = |table: &BranchTable| table.shares.keys().any(|signs| signs.passes_nonzero(lemma));
        let is_reached = table.shares.keys().all(|signs| signs.has_passed(lemma.node));
        let alone =
            || BranchTable::take_further(circuit, &plan.narrowed(circuit, &[lemma.node], Vec::new(), false), None);
        if fails(table) || !is_reached && fails(&alone()?) {
            return Ok(Some(*shortcut));
        }
    }
    Ok(None)
}

/// The construction is recorded again without each shortcut that some branch refutes.
fn start(
    construction: &Construction,
    (is_loose, takes_slopes, inputs): (bool, bool, Inputs),
    log: &Option<Rc<ProofLog>>,
) -> Checked<(Figures, bool)> {
    let mut setup = Setup { refuted: Vec::new(), is_loose, takes_slopes };
    loop {
        let Recording { circuit, has_restricting_thesis, is_frame_strict, .. } =
            record(construction, &setup, &Cell::new(0))?;
        let plan = Plan::whole(&circuit);
        let table = BranchTable::take(&circuit, &plan, log.as_deref()).ok_or(Trouble::Disagreement)?;
        match refuted_shortcut(&circuit, &plan, &table)? {
            Some(shortcut) => setup.refuted.push(shortcut),
            None => {
                let strata = match inputs.changed(&circuit) {
                    Some(own) => Stratification::of(own)?,
                    None => Stratification::new(circuit, plan, table, log.clone()),
                };
                return Ok((Figures { strata, has_restricting_thesis, ..Figures::default() }, is_frame_strict));
            }
        }
    }
}

/// The result of `job` with slopes for the fine angles, which its argument asks for, or else with their exact roots.
pub fn with_slopes<T>(mut job: impl FnMut(bool) -> T) -> T {
    (!is_exact()).then(|| unless_overflow(|| job(true))).flatten().unwrap_or_else(|| job(false))
}

impl Figures {
    /// Finds a proper figure, if there is one. What is found stays here if the run stops.
    pub(super) fn open(
        &mut self,
        construction: &Construction,
        (inputs, takes_slopes): (Inputs, bool),
        log: Option<Rc<ProofLog>>,
    ) -> Checked<()> {
        let is_frame_strict;
        (*self, is_frame_strict) = start(construction, (false, takes_slopes, inputs), &log)?;
        self.strata.settle(Question::EXISTENCE, Depth::Refuting)?;
        // The frame and the shortcuts leave out figures with collisions, which count if nothing else is left.
        let (tolerated, has_shortcut) = (self.tolerated(), !self.strata.recorded.passed_over.is_empty());
        let is_left_out = is_frame_strict && !tolerated.contains(&Vec::new()) || has_shortcut && tolerated.is_empty();
        if is_left_out && !construction.are_points_distinct {
            *self = start(construction, (true, takes_slopes, Inputs::Coordinates), &log)?.0;
            self.strata.settle(Question::EXISTENCE, Depth::Refuting)?;
        }
        self.check_trust()
    }

    /// The circuit before any hypothesis is solved.
    pub fn recorded(&self) -> &Circuit {
        &self.strata.recorded
    }

    /// Works until no figure that `depth` asks about can change the answer.
    pub fn decide(&mut self, question: Question, depth: Depth) -> Checked<Truth> {
        self.strata.settle(question, depth)
    }

    /// The collisions of the proper figures that are known.
    pub(super) fn tolerated(&self) -> Vec<Collisions> {
        let mut all: Vec<Collisions> =
            self.strata.counting(Question::EXISTENCE).iter().map(|stratum| self.strata.collisions(stratum)).collect();
        all.sort();
        all.dedup();
        all
    }

    /// Refuses a construction that takes something on trust that a proper figure refutes.
    fn check_trust(&mut self) -> Checked<()> {
        let breach = |circuit: &Circuit, signs: &SignCondition| {
            circuit.trusted.iter().find(|(_, value)| !signs.vanishes(value)).map(|(at, _)| *at)
        };
        let question = Question {
            holds: &|circuit, signs| breach(circuit, signs).is_none(),
            refutes: Some(&|circuit, signs| breach(circuit, signs).is_some()),
        };
        if !self.strata.recorded.trusted.is_empty() {
            self.strata.settle(question, Depth::Refuting)?;
        }
        let counting = self.strata.counting(question);
        let at = counting.iter().find_map(|own| breach(self.strata.circuit(own), &own.signs));
        at.map_or(Ok(()), |at| Err(Trouble::Misuse(Misuse { at, message: Construction::NOT_ON_BOTH.to_owned() })))
    }

    pub(super) fn special_effort(&self) -> Effort {
        Effort::SPECIAL_FAMILIES[usize::from(self.strata.recorded.unsolved.is_empty())]
    }

    /// The verdict on all theses in the figures that give each a meaning. Every family that could refute an
    /// equation or a weak inequality is looked at. Those that could only consist of special cases get `effort`.
    pub(super) fn verdict(&mut self, effort: Effort) -> Checked<(Truth, Scope)> {
        let (strata, question) = (&mut self.strata, Question::THESES);
        let is_closed = strata.recorded.open.is_empty() && !strata.recorded.has_jumps;
        Ok(match strata.settle(question, Depth::Refuting)? {
            Truth::True if is_closed => (Truth::True, Scope::Everywhere),
            Truth::Impossible => (Truth::Impossible, Scope::Everywhere),
            Truth::Depends => (Truth::Depends, Scope::Generic),
            _ => match effort.run(|| strata.settle(question, Depth::All)).transpose()? {
                Some(truth) => (truth, Scope::Generic),
                None => (strata.truth(question), Scope::Partial),
            },
        })
    }

    /// The proper figures of a circuit that was derived from the recorded one.
    pub fn restrict(&self, circuit: Circuit) -> Checked<Figures> {
        let mut strata = Stratification::of(circuit)?;
        strata.tolerated = Some(self.strata.tolerated.clone().unwrap_or_else(|| self.tolerated()));
        Ok(Figures { strata, nondegeneracy: self.nondegeneracy.clone(), ..Figures::default() })
    }

    /// Whether such a circuit has no proper figure.
    fn rules_out(&self, circuit: Circuit) -> Checked<bool> {
        Ok(self.restrict(circuit)?.decide(Question::EXISTENCE, Depth::Refuting)? == Truth::Impossible)
    }

    /// Whether a statement has a meaning and holds in every proper figure, without exception.
    pub fn always_has(&self, statement: &Term) -> Checked<bool> {
        self.restrict(self.recorded().stating(std::slice::from_ref(statement))?)?.always_holds()
    }

    /// The same for the theses.
    pub fn always_holds(&mut self) -> Checked<bool> {
        Ok(self.decide(Question::THESES, Depth::Refuting)? == Truth::True && self.has_no_exception()?)
    }

    /// Whether no family that was found has any freedom.
    pub fn is_rigid(&self) -> bool {
        self.strata.counting(Question::EXISTENCE).iter().all(|own| self.strata.circuit(own).inputs.is_empty())
    }

    /// Whether no proper figure has the theses, not even in a limiting case.
    pub fn never_holds(&self) -> Checked<bool> {
        self.rules_out(self.strata.recorded.restricted(&self.strata.recorded.theses.concat(), &[]))
    }

    /// For theses that are true, whether they hold in the limiting cases too.
    pub fn has_no_exception(&self) -> Checked<bool> {
        let recorded = &self.strata.recorded;
        let open = recorded.open.iter().map(|&[thesis, place]| recorded.theses[thesis][place]);
        for value in open.chain(recorded.theses.concat().into_iter().filter(|_| recorded.has_jumps)) {
            if !self.rules_out(recorded.restricted(&[], &[&[value]]))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the theses have this outcome in every proper figure in which a statement holds.
    /// With `is_denied` this is about the figures that the statement is strictly wrong for.
    pub fn follows_from(&self, statement: &Term, is_denied: bool, outcome: bool) -> Checked<bool> {
        let (stated, count) =
            (self.strata.recorded.stating(std::slice::from_ref(statement))?, self.strata.recorded.theses.len());
        let places = stated.theses[count].iter().enumerate();
        let own = places.filter(|(place, _)| !is_denied || !stated.open.contains(&[count, *place]));
        let (own, theses): (Vec<Ref>, _) = (own.map(|(_, value)| *value).collect(), stated.theses[..count].concat());
        let (holding, failing): (Vec<_>, Vec<_>) =
            [(&own[..], !is_denied), (&theses[..], !outcome)].into_iter().partition(|(_, holds)| *holds);
        let [holding, failing] = [holding, failing].map(|all| Vec::from_iter(all.into_iter().map(|(own, _)| own)));
        self.rules_out(stated.restricted(&holding.concat(), &failing))
    }

    pub(super) fn spot_name(&self, spot: usize) -> String {
        self.strata.recorded.spots[spot].name.clone().unwrap_or_else(|| "an unnamed point".to_owned())
    }

    /// The collisions that every proper figure has.
    pub fn forced_collisions(&self) -> Vec<[String; 2]> {
        let tolerated = self.tolerated();
        let always = tolerated.iter().take(1).flatten().filter(|pair| tolerated.iter().all(|own| own.contains(pair)));
        always.map(|pair| pair.map(|spot| self.spot_name(spot))).collect()
    }

    /// Whether the theses hold in a stratum of the largest dimension.
    pub fn holds_widely(&self) -> bool {
        let merit = |own: &Stratum| (self.strata.dimension(own), holds(self.strata.circuit(own), &own.signs));
        self.strata.counting(Question::THESES).iter().map(merit).max().is_some_and(|(_, holds)| holds)
    }
}
