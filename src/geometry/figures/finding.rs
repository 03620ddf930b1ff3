//! The answer about real figures: the verdict, a figure for each part, and what else can be said quickly.

use std::rc::Rc;
use std::time::Duration;

use super::distinction::{Distinction, MAX_FIGURES, distinctions};
use super::inquiry::{Trouble, Truth, all_vanish, decide, holds, survey};
use super::ledger::{Certificate, Ledger};
use super::sample::{Sighting, Xy};
use super::survey::{Kind, Survey};
use crate::construction::circuit::{End, Model, Shape, Trace};
use crate::construction::{Construction, Formula, Node, Term};
use crate::control::{Stop, catch_stop, if_affordable, is_exact, spent, with_budget, with_grace};

/// The work for each thing beyond the verdict: some tens of milliseconds.
const REFINEMENT_WORK: u64 = 4_000_000;
const FIGURE_WORK: u64 = 1_200_000;
const EXAMPLE_WORK: u64 = 1_800_000;
const MAX_ATTEMPTS: u32 = 4;
const GRACE: Duration = Duration::from_millis(500);

pub struct Example {
    pub holds: bool,
    pub points: Vec<(String, Xy)>,
    pub shapes: Vec<Shape<f64>>,
}

pub struct Wording {
    /// Where the thesis holds, and where it fails.
    pub holding: String,
    pub failing: String,
    /// If not, the words only fit the figures that were tried.
    pub is_proved: bool,
}

/// The kind of angles with which a thesis that fails would be true.
#[derive(Clone, Copy, PartialEq)]
pub enum Angles {
    Ordinary,
    Directed,
}

pub struct Finding {
    pub truth: Truth,
    pub examples: Vec<Example>,
    /// The named points that are one in every figure that was found.
    pub coincidences: Vec<[String; 2]>,
    pub wording: Option<Wording>,
    pub theses: Vec<Truth>,
    pub true_for: Option<Angles>,
    /// Why the verdict is undecided.
    pub stop: Option<Stop>,
    pub certificate: Option<Certificate>,
}

/// Runs `job` if that is quick. Whether it is depends on the input alone.
fn if_quick<T>(work: u64, job: impl Fn() -> T) -> Option<T> {
    catch_stop(|| if is_exact() { with_budget(4 * work, &job) } else { if_affordable(work, &job) }).ok()?
}

fn named_points(model: &Model, seen: &Sighting) -> Vec<(String, Xy)> {
    model.spots.iter().zip(&seen.points).filter_map(|(spot, place)| Some((spot.name.clone()?, *place))).collect()
}

impl Survey {
    /// A figure in which the thesis holds and one in which it fails, where `kinds` have them.
    fn examples(&mut self, kinds: &[Kind]) -> Result<Vec<Example>, Trouble> {
        let mut examples = Vec::new();
        for outcome in [true, false] {
            let score = |kind: &Kind| self.families[kind.family].search.score(&kind.trace);
            let own = kinds.iter().filter(|kind| holds(self.model(kind), &kind.trace) == outcome);
            if let Some(kind) = own.max_by(|a, b| score(a).total_cmp(&score(b))) {
                let seen = self.families[kind.family].search.figure(&kind.trace, FIGURE_WORK)?;
                examples.push(Example {
                    holds: outcome,
                    points: named_points(self.model(kind), &seen),
                    shapes: seen.shapes,
                });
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
                let points = named_points(&search.model, &seen).into_iter().map(|(_, place)| place);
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
}

/// The first distinction that is proved, or else one that is not refuted.
fn wording(construction: &Construction, candidates: Vec<Distinction>) -> Option<Wording> {
    let mut unproved = None;
    for (Distinction { statement, words, denial, marks_first }, attempt) in candidates.into_iter().zip(0..MAX_ATTEMPTS)
    {
        let mut both = construction.clone();
        both.theses.insert(0, Formula { text: String::new(), term: statement });
        let agree = |model: &Model, trace: &Trace| {
            let is_marked = all_vanish(&model.theses[0], trace) == marks_first;
            is_marked == model.theses[1..].iter().all(|thesis| all_vanish(thesis, trace))
        };
        let (holding, failing) = if marks_first { (words, denial) } else { (denial, words) };
        match if_quick(REFINEMENT_WORK >> attempt, || decide(&both, &agree)) {
            Some(Ok(Truth::True)) => return Some(Wording { holding, failing, is_proved: true }),
            Some(_) => {}
            None => unproved = unproved.or(Some(Wording { holding, failing, is_proved: false })),
        }
    }
    unproved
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
            self.wording = wording(construction, survey.distinctions(kinds)?);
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
