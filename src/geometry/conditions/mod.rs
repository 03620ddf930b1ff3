//! The extra hypotheses under which a thesis holds in real figures.
//!
//! `hunt` finds the families by algebra. `sentences` proposes words from their figures, and
//! `naming` proves that the words cover each family, and what they imply.

mod condition;
pub mod equality;
mod guesses;
mod hunt;
mod naming;
mod overview;
mod sentences;

use super::chart::Chart;
use super::figures::{Finding, Ground, Trouble, Truth};
use super::phrases::{Cast, Snapshot};
use crate::construction::Construction;
use crate::construction::circuit::Model;
use crate::control::{Stop, catch_stop, spent};
use crate::poly::Poly;
pub use condition::{Condition, Sufficiency};
use guesses::Guesser;
use hunt::Hunt;
use naming::Namer;
pub use overview::Overview;
use sentences::{Describer, Sentence};

/// The work for finding the families, and for each proof about one: about two seconds, and a tenth of one.
const HUNTING_WORK: u64 = 90_000_000;
const PROOF_WORK: u64 = 6_000_000;
const TYPICAL_FIGURES: usize = 6;

pub struct Conditions {
    pub proper: Vec<Condition>,
    pub degenerate: Vec<Condition>,
    /// Whether it is proved that every proper figure with the thesis satisfies one.
    pub is_complete: bool,
    pub chart: Chart,
    pub overview: Option<Overview>,
    pub stop: Option<Stop>,
}

impl Conditions {
    /// `finding` is the verdict without any condition. Unless `is_exhaustive`, the work is limited.
    pub fn new(
        construction: &Construction,
        model: &Model,
        finding: &Finding,
        is_exhaustive: bool,
    ) -> Result<Conditions, Trouble> {
        let (proper, degenerate, chart) = (Vec::new(), Vec::new(), Chart::new(model));
        let is_complete = matches!(finding.truth, Truth::True | Truth::Impossible);
        let mut found = Conditions { proper, degenerate, is_complete, chart, overview: None, stop: finding.stop };
        if matches!(finding.truth, Truth::False | Truth::Depends) {
            match catch_stop(|| found.gather(construction, finding, is_exhaustive)) {
                Ok(is_complete) => found.is_complete = is_complete?,
                Err(reason) => found.stop = Some(reason),
            }
        }
        for condition in std::mem::take(&mut found.proper) {
            match found.proper.iter_mut().find(|own| own.statement.is_some() && own.statement == condition.statement) {
                Some(twin) => twin.include(Some(condition.equations)),
                None => found.proper.push(condition),
            }
        }
        (found.degenerate, found.proper) =
            std::mem::take(&mut found.proper).into_iter().partition(|own| !own.coincidences.is_empty());
        for list in [&mut found.proper, &mut found.degenerate] {
            list.sort_by_key(|own| {
                (own.statement.is_none(), own.codimension, own.role, own.sentence.as_ref().map(Sentence::cost))
            });
        }
        found.overview =
            Overview::new(model, &found.chart, &found.proper.iter().chain(&found.degenerate).collect::<Vec<_>>());
        Ok(found)
    }

    /// Returns whether the list is complete.
    fn gather(&mut self, construction: &Construction, finding: &Finding, is_exhaustive: bool) -> Result<bool, Trouble> {
        let wording = finding.wording.as_ref().filter(|wording| wording.is_proved);
        let in_general = wording.and_then(|wording| wording.statement.as_ref());
        if let Some((_, figure)) = finding.examples.iter().find(|(holds, _)| *holds) {
            self.proper.push(Condition {
                words: wording
                    .map_or("the figure is of a certain kind, like this one".to_owned(), |own| own.holding.clone()),
                statement: in_general.cloned(),
                sentence: None,
                equations: Vec::new(),
                is_enough: wording.is_some(),
                is_roundabout: false,
                role: if in_general.is_some() { Sufficiency::Sufficient } else { Sufficiency::Partly },
                figure: self.chart.framed(figure.clone()),
                inputs: Vec::new(),
                coincidences: Vec::new(),
                codimension: 0,
            });
            if in_general.is_none() {
                return Ok(false);
            }
        }
        let (mut ground, mut is_complete) = (Ground::new(construction)?, true);
        let (limit, work) = if is_exhaustive { (u64::MAX, u64::MAX) } else { (spent() + HUNTING_WORK, PROOF_WORK) };
        for index in 0..ground.families.len() {
            let seen = ground.examples(index, TYPICAL_FIGURES)?;
            let (family, propriety) = (&ground.families[index], &ground.propriety);
            let cast = Cast::new(family.model());
            let typical: Vec<Snapshot> = seen.iter().map(|own| cast.snapshot(family.model(), own)).collect();
            let theses = construction.theses.iter().flat_map(|thesis| thesis.term.conjuncts()).collect();
            let describer = &Describer { cast: &cast, theses, typical: &typical };
            let namer = Namer {
                construction,
                propriety,
                chart: &self.chart,
                describer,
                ground: family.model(),
                in_general,
                work,
            };
            let guesser = Guesser { ground: family.model(), propriety, describer, typical: &seen };
            let (mut hunt, mut degenerate) = (Hunt::new(family, propriety, &guesser), Vec::new());
            while let Some(catch) = hunt.next(limit)? {
                match catch.is_degenerate {
                    true => degenerate.push(catch),
                    false => is_complete &= namer.name(catch, &mut self.proper)?,
                }
            }
            is_complete &= hunt.is_over();
            // One within a larger family adds nothing.
            let widest: Vec<Vec<Poly>> =
                degenerate.iter().map(|own| own.branch.equations.clone()).filter(|own| own.len() == 1).collect();
            for catch in degenerate {
                if catch.branch.equations.len() == 1 || widest.is_empty() || !catch.branch.lies_in(&widest)? {
                    namer.name(catch, &mut self.proper)?;
                }
            }
        }
        Ok(is_complete)
    }
}
