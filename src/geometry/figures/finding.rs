//! The answer about real figures: the verdict, a figure for each part, and what else can be said quickly.

use std::rc::Rc;
use std::time::Duration;

use super::example::Example;
use super::inquiry::{REFINEMENT_WORK, Trouble, Truth, all_vanish, decide, holds, if_quick, survey};
use super::ledger::{Certificate, Ledger};
use super::survey::{Kind, Survey};
use super::wording::Wording;
use crate::construction::circuit::Model;
use crate::construction::{Construction, Node, Term};
use crate::control::{Stop, catch_stop, with_budget, with_grace};

pub const FIGURE_WORK: u64 = 1_200_000;
const GRACE: Duration = Duration::from_millis(500);

/// The kind of angles with which a thesis that fails would be true.
#[derive(Clone, Copy, PartialEq)]
pub enum Angles {
    Ordinary,
    Directed,
}

pub struct Finding {
    pub truth: Truth,
    /// Each with whether the thesis holds in it.
    pub examples: Vec<(bool, Example)>,
    /// The named points that are one in every figure that was found.
    pub coincidences: Vec<[String; 2]>,
    pub wording: Option<Wording>,
    pub theses: Vec<Truth>,
    pub true_for: Option<Angles>,
    /// Why the verdict is undecided.
    pub stop: Option<Stop>,
    pub certificate: Option<Certificate>,
}

impl Survey {
    /// A figure in which the thesis holds and one in which it fails, where `kinds` have them.
    fn examples(&mut self, kinds: &[Kind]) -> Result<Vec<(bool, Example)>, Trouble> {
        let mut examples = Vec::new();
        for outcome in [true, false] {
            let score = |kind: &Kind| self.families[kind.family].search.score(&kind.trace);
            let own = kinds.iter().filter(|kind| holds(self.model(kind), &kind.trace) == outcome);
            if let Some(kind) = own.max_by(|a, b| score(a).total_cmp(&score(b))) {
                let seen = self.families[kind.family].search.figure(&kind.trace, FIGURE_WORK)?;
                examples.push((outcome, Example::new(self.model(kind), &seen)));
            }
        }
        Ok(examples)
    }

    fn coincidences(&self, kinds: &[Kind]) -> Vec<[String; 2]> {
        let Some(first) = kinds.first() else { return Vec::new() };
        let always = first.trace.merged.iter().filter(|pair| kinds.iter().all(|kind| kind.trace.merged.contains(pair)));
        let name = |spot: usize| self.model(first).spots[spot].name.clone();
        always.filter_map(|&[a, b]| Some([name(a)?, name(b)?])).collect()
    }
}

/// The construction with the other kind of angles in its theses, if they have any.
fn with_angles(construction: &Construction, angles: Angles) -> Option<Construction> {
    let mut changed = construction.clone();
    let change = |term: &mut Term| match (&mut term.node, angles) {
        (Node::Call(name, points), Angles::Ordinary) if name == "equal_angles" && points.len() == 6 => {
            let sides = points.chunks(3).map(|corner| Term::call(term.at, "measure", corner.to_vec())).collect();
            *term = Term::call(term.at, "=", sides);
        }
        (Node::Call(name, _), Angles::Ordinary) if name == "angle" => *name = "measure".to_owned(),
        (Node::Call(name, _), Angles::Directed) if name == "measure" => *name = "angle".to_owned(),
        _ => {}
    };
    changed.theses.iter_mut().for_each(|thesis| thesis.term.rewrite(&change));
    changed.theses.iter().zip(&construction.theses).any(|(new, old)| new.term != old.term).then_some(changed)
}

impl Finding {
    /// `model` is the recording of the construction. Only an exact run can certify.
    pub fn new(construction: &Construction, model: &Model, certifies: bool) -> Result<Finding, Trouble> {
        let (mut found, ledger) = (Survey::default(), certifies.then(Rc::<Ledger>::default));
        let settled = catch_stop(|| {
            found = survey(construction, model.clone(), ledger.clone())?;
            found.check_trust()?;
            let (truth, _) = found.verdict(&holds)?;
            // The verdict stands, but there may be figures with fewer coincidences to show.
            catch_stop(|| with_budget(4 * REFINEMENT_WORK, || found.settle(&holds, true)))
                .ok()
                .flatten()
                .transpose()?;
            Ok::<_, Trouble>((truth, found.counting()))
        });
        let stop = settled.as_ref().err().copied();
        let (truth, kinds) = settled.unwrap_or_else(|_| {
            let is_sure = |kind: &Kind| {
                kind.trace.merged.is_empty()
                    && found.model(kind).trusted.iter().all(|(_, value)| kind.trace.vanishes(value))
            };
            Ok((Truth::Undecided, found.counting().into_iter().filter(is_sure).collect()))
        })?;
        let examples =
            match catch_stop(|| found.examples(&kinds)).or_else(|_| with_grace(GRACE, || found.examples(&kinds))) {
                Ok(examples) => examples?,
                // No verdict is given without its figure.
                Err(reason) => return Ok(Finding::bare(Truth::Undecided, construction, stop.or(Some(reason)))),
            };
        let coincidences = found.coincidences(&kinds);
        let certificate = ledger.filter(|_| stop.is_none()).map(|ledger| ledger.certificate());
        let mut finding = Finding { examples, coincidences, certificate, ..Finding::bare(truth, construction, stop) };
        if matches!(truth, Truth::False | Truth::Depends) {
            catch_stop(|| finding.refine(construction, &mut found, &kinds)).unwrap_or(Ok(()))?;
        }
        Ok(finding)
    }

    pub fn bare(truth: Truth, construction: &Construction, stop: Option<Stop>) -> Finding {
        let is_shared = construction.theses.len() == 1 || matches!(truth, Truth::True | Truth::Impossible);
        let theses = vec![if is_shared { truth } else { Truth::Undecided }; construction.theses.len()];
        Finding {
            truth,
            examples: Vec::new(),
            coincidences: Vec::new(),
            wording: None,
            theses,
            true_for: None,
            stop,
            certificate: None,
        }
    }

    fn refine(&mut self, construction: &Construction, survey: &mut Survey, kinds: &[Kind]) -> Result<(), Trouble> {
        if self.truth == Truth::Depends {
            self.wording = survey.wording(construction, kinds, REFINEMENT_WORK)?;
        }
        for index in (0..self.theses.len()).filter(|_| construction.theses.len() > 1) {
            let alone = || decide(construction, &|model, trace| all_vanish(&model.theses[index], trace));
            self.theses[index] = if_quick(REFINEMENT_WORK, alone).transpose()?.unwrap_or(Truth::Undecided);
        }
        self.true_for = [Angles::Ordinary, Angles::Directed].into_iter().find(|&angles| {
            with_angles(construction, angles).is_some_and(|other| {
                matches!(if_quick(REFINEMENT_WORK, || decide(&other, &holds)), Some(Ok(Truth::True)))
            })
        });
        Ok(())
    }
}
