//! Questions about the proper real figures of one construction.

use std::cell::Cell;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::census::Census;
use super::ledger::Ledger;
use super::search::Disagreement;
use super::survey::{Kind, Survey, Test};
use crate::construction::circuit::{Model, Plan, Ref, Trace, record};
use crate::construction::{Construction, Misuse};
use crate::control::{catch_stop, if_affordable, is_exact, with_budget};

/// In which proper real figures a thesis holds, apart from a set of lower dimension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Truth {
    /// In all.
    True,
    /// In none.
    False,
    /// In some, depending on a choice or on where points lie.
    Depends,
    /// There is no proper figure.
    Impossible,
    /// It was not settled in the time allowed.
    Undecided,
    /// The hypotheses of a polynomial case have no real solution.
    Contradictory,
}

impl Truth {
    pub(crate) fn name(self) -> &'static str {
        ["true", "false", "depends", "impossible", "undecided", "contradictory"][self as usize]
    }
}

#[derive(Debug)]
pub enum Trouble {
    Misuse(Misuse),
    /// A figure and the algebra disagree.
    Disagreement,
}

impl From<Disagreement> for Trouble {
    fn from(_: Disagreement) -> Trouble {
        Trouble::Disagreement
    }
}

impl From<Misuse> for Trouble {
    fn from(misuse: Misuse) -> Trouble {
        Trouble::Misuse(misuse)
    }
}

/// The work for each thing beyond a verdict: some tens of milliseconds.
pub const REFINEMENT_WORK: u64 = 4_000_000;

/// Runs `job` if that is quick. Whether it is depends on the input alone.
pub fn if_quick<T>(work: u64, job: impl Fn() -> T) -> Option<T> {
    catch_stop(|| if is_exact() { with_budget(work.saturating_mul(4), &job) } else { if_affordable(work, &job) })
        .ok()?
}

pub fn all_vanish(values: &[Ref], trace: &Trace) -> bool {
    values.iter().all(|value| trace.vanishes(value))
}

pub fn holds(model: &Model, trace: &Trace) -> bool {
    model.theses.iter().all(|thesis| all_vanish(thesis, trace))
}

/// `model` is the first recording. It is made again without each shortcut that some way refutes.
pub fn survey(construction: &Construction, mut model: Model, ledger: Option<Rc<Ledger>>) -> Result<Survey, Trouble> {
    let mut refuted = Vec::new();
    loop {
        let plan = Plan::whole(&model);
        let census = Census::take(&model, &plan, ledger.as_deref()).ok_or(Disagreement)?;
        let Some((shortcut, _)) =
            model.lemmas.iter().find(|(_, value)| census.tally.keys().any(|trace| trace.passes_nonzero(value)))
        else {
            return Ok(Survey::new(model, plan, census, ledger));
        };
        refuted.push(*shortcut);
        model = record(construction, &refuted, &Cell::new(0))?.model;
    }
}

impl Survey {
    /// The verdict on a test, and kinds of figure that show it.
    pub fn verdict(&mut self, test: Test) -> Result<(Truth, Vec<Kind>), Trouble> {
        let kinds = self.settle(test, false)?;
        let has = |outcome| kinds.iter().any(|kind| test(self.model(kind), &kind.trace) == outcome);
        let truth = match (has(true), has(false)) {
            (true, true) => Truth::Depends,
            (true, false) => Truth::True,
            (false, true) => Truth::False,
            (false, false) => Truth::Impossible,
        };
        Ok((truth, kinds))
    }

    /// Refuses a construction that takes something on trust that a proper figure refutes.
    pub fn check_trust(&mut self) -> Result<(), Trouble> {
        let breach = |model: &Model, trace: &Trace| {
            model.trusted.iter().find(|(_, value)| !trace.vanishes(value)).map(|(at, _)| *at)
        };
        let kinds = self.settle(&|model, trace| breach(model, trace).is_none(), false)?;
        let at = kinds.iter().find_map(|kind| breach(self.model(kind), &kind.trace));
        at.map_or(Ok(()), |at| Err(Trouble::Misuse(Misuse { at, message: Construction::NOT_ON_BOTH.to_owned() })))
    }
}

/// The verdict on a test, for a construction that was derived from the user's.
pub fn decide(construction: &Construction, test: Test) -> Result<Truth, Trouble> {
    let model = record(construction, &[], &Cell::new(0))?.model;
    Ok(survey(construction, model, None)?.verdict(test)?.0)
}
