//! Words for the figures in which a thesis holds, where it holds only in some.

use super::distinction::{Distinction, MAX_FIGURES, distinctions};
use super::example::Example;
use super::inquiry::{Trouble, Truth, all_vanish, decide, holds, if_quick};
use super::sample::{Sighting, Xy};
use super::survey::{Kind, Survey};
use crate::construction::circuit::{End, Model, Trace};
use crate::construction::{Construction, Term};
use crate::control::spent;

const EXAMPLE_WORK: u64 = 1_800_000;
const MAX_ATTEMPTS: u32 = 4;

pub struct Wording {
    /// Where the thesis holds, and where it fails.
    pub holding: String,
    pub failing: String,
    /// The first of these as a statement, if it is proved and no negation.
    pub statement: Option<Term>,
    /// If not, the words only fit the figures that were tried.
    pub is_proved: bool,
}

impl Survey {
    /// What tells many figures in which the thesis holds from many in which it fails.
    fn distinctions(&mut self, kinds: &[Kind]) -> Result<Vec<Distinction>, Trouble> {
        let mut groups: [Vec<Vec<Xy>>; 2] = Default::default();
        let end = spent() + EXAMPLE_WORK;
        for round in (0..).take_while(|_| spent() < end) {
            let kind = &kinds[round % kinds.len()];
            let search = &mut self.families[kind.family].search;
            let is_rare = round > 4 * MAX_FIGURES && round % 5 < 2;
            let seen = if is_rare { search.vary(&kind.trace)? } else { search.consider_fresh()? };
            let counts = |seen: &Sighting| seen.trace.end == End::Complete && seen.trace.merged == kind.trace.merged;
            if let Some(seen) = seen.filter(counts) {
                let group = &mut groups[usize::from(!holds(&search.model, &seen.trace))];
                let points = Example::new(&search.model, &seen).points.into_iter().map(|(_, place)| place);
                group.extend((group.len() < MAX_FIGURES / 2).then(|| points.collect()));
            }
            if groups.iter().all(|group| group.len() == MAX_FIGURES / 2) {
                break;
            }
        }
        let names: Vec<String> = self.model(&kinds[0]).spots.iter().filter_map(|spot| spot.name.clone()).collect();
        Ok(if groups.iter().any(Vec::is_empty) {
            Vec::new()
        } else {
            distinctions(&names, &groups.concat(), groups[0].len())
        })
    }

    /// For a thesis that holds in some of `kinds` and fails in others.
    pub fn wording(
        &mut self,
        construction: &Construction,
        kinds: &[Kind],
        work: u64,
    ) -> Result<Option<Wording>, Trouble> {
        Ok(proved(construction, self.distinctions(kinds)?, work))
    }
}

/// The first distinction that is proved, or else one that is not refuted.
fn proved(construction: &Construction, candidates: Vec<Distinction>, work: u64) -> Option<Wording> {
    let mut unproved = None;
    for (Distinction { statement, words, denial, marks_first }, attempt) in candidates.into_iter().zip(0..MAX_ATTEMPTS)
    {
        let mut both = construction.clone();
        both.theses.insert(0, statement.clone().into());
        let agree = |model: &Model, trace: &Trace| {
            let is_marked = all_vanish(&model.theses[0], trace) == marks_first;
            is_marked == model.theses[1..].iter().all(|thesis| all_vanish(thesis, trace))
        };
        let (holding, failing) = if marks_first { (words, denial) } else { (denial, words) };
        let statement = marks_first.then_some(statement);
        match if_quick(work >> attempt, || decide(&both, &agree)) {
            Some(Ok(Truth::True)) => return Some(Wording { holding, failing, statement, is_proved: true }),
            Some(_) => {}
            None => unproved = unproved.or(Some(Wording { holding, failing, statement: None, is_proved: false })),
        }
    }
    unproved
}
