//! Words for the figures in which a thesis holds, where it holds only in some.

use super::distinction::{Distinction, MAX_FIGURES, distinctions};
use super::families::exceptional_family;
use crate::geometry::circuit::{Circuit, SignCondition};
use crate::geometry::figures::{Checked, Depth, Effort, Figures, Question, Truth, Xy, all_vanish};
use crate::geometry::language::Term;

const MAX_ATTEMPTS: u32 = 4;

pub struct Wording {
    /// Where the thesis holds, and where it fails.
    pub holding: String,
    pub failing: String,
    /// The first of these as a statement, or with `is_denied` the second.
    pub statement: Term,
    /// The same as a user would type it, where that differs.
    pub plain: Option<Term>,
    pub is_denied: bool,
    /// If not, the words only fit the figures that were tried.
    pub is_proved: bool,
    /// Whether the words for where it fails, and for where it holds, are known to have no special case against them.
    pub is_exact: [bool; 2],
}

impl Wording {
    /// For theses that hold in some figures and fail in others: the first distinction that is proved, or else one
    /// that is not refuted.
    pub fn new(figures: &mut Figures, effort: Effort) -> Checked<Option<Wording>> {
        let names: Vec<String> = figures.recorded().spots.iter().filter_map(|spot| spot.name.clone()).collect();
        let circuit = figures.recorded().clone();
        Wording::among(figures, effort, |groups| {
            let all = distinctions(&names, &groups.concat(), groups[0].len());
            // Only hypotheses make families, and an order of points tells those apart best if it does at all.
            let is_open = all.first().is_none_or(|own| own.statement.any(&|own| own.is_call("=")));
            let family = (is_open && !circuit.unsolved.is_empty()).then(|| exceptional_family(&circuit, groups));
            family.flatten().into_iter().chain(all).collect()
        })
    }

    /// The same among what `propose` makes of the points of some figures with the theses, and of some without.
    pub fn among(
        figures: &mut Figures,
        effort: Effort,
        propose: impl FnOnce(&[Vec<Vec<Xy>>; 2]) -> Vec<Distinction>,
    ) -> Checked<Option<Wording>> {
        let (groups, recorded) = (figures.samples_by_outcome(MAX_FIGURES / 2)?, figures.recorded());
        if groups.iter().any(Vec::is_empty) {
            return Ok(None);
        }
        let (candidates, count, mut unproved) = (propose(&groups), recorded.theses.len(), None);
        for (Distinction { statement, plain, words, denial, marks_first, premise }, attempt) in
            candidates.into_iter().zip(0..MAX_ATTEMPTS)
        {
            let stated = recorded.stating(&[statement.clone(), premise])?;
            let agree = |circuit: &Circuit, signs: &SignCondition| {
                let is_marked = all_vanish(&circuit.theses[count], signs) == marks_first;
                is_marked == all_vanish(&circuit.theses[..count].concat(), signs)
                    && all_vanish(&circuit.theses[count + 1], signs)
            };
            let truth =
                || figures.restrict(stated.clone())?.decide(Question { holds: &agree, refutes: None }, Depth::All);
            let (holding, failing) = if marks_first { (words, denial) } else { (denial, words) };
            let wording = Wording {
                holding,
                failing,
                statement,
                plain,
                is_denied: !marks_first,
                is_proved: true,
                is_exact: [false; 2],
            };
            match effort.divided(1 << attempt).run(truth).transpose()? {
                Some(Truth::True) => return Ok(Some(wording)),
                Some(_) => {}
                None => unproved = unproved.or(Some(Wording { is_proved: false, ..wording })),
            }
        }
        Ok(unproved)
    }

    /// Looks for special figures that proved words put into the wrong part.
    pub fn sharpen(&mut self, figures: &Figures) -> Checked<()> {
        for outcome in [false, true].into_iter().filter(|_| self.is_proved) {
            let is_exact = || figures.follows_from(&self.statement, self.is_denied == outcome, outcome);
            self.is_exact[usize::from(outcome)] = Effort::EXCEPTIONS_TO_WORDS.shows(is_exact)?;
        }
        Ok(())
    }
}
