//! The answer about real figures: the verdict, a figure for each part, and what else can be said quickly.

use std::rc::Rc;
use std::time::Duration;

use super::wording::Wording;
use crate::control::{Stop, catch_stop, with_grace};
use crate::geometry::figures::{
    Avoidance, Certificate, Checked, Decision, Effort, Example, Figures, ProofLog, Scope, Trouble, Truth,
};
use crate::geometry::language::{Construction, Node, Term};

const GRACE: Duration = Duration::from_millis(500);

/// The kind of angles or areas with which a thesis that fails would be true.
#[derive(Clone, Copy, PartialEq)]
pub enum Convention {
    OrdinaryAngles,
    DirectedAngles,
    UnsignedAreas,
    SignedAreas,
}

pub struct Finding {
    pub truth: Truth,
    pub scope: Scope,
    /// Each with whether the thesis holds in it.
    pub examples: Vec<(bool, Example)>,
    /// Whether it holds in a part that no family in which it fails is larger than.
    pub holds_widely: bool,
    /// The points that should differ, and are one in every figure since nothing else is left.
    pub collisions: Vec<[String; 2]>,
    pub set_aside: Vec<Avoidance>,
    pub wording: Option<Wording>,
    pub theses: Vec<Truth>,
    pub true_for: Option<Convention>,
    /// Whether there are proper figures, although none gives the thesis a meaning.
    pub is_meaningless: bool,
    /// Why the verdict is undecided, or something beside it is missing.
    pub stop: Option<Stop>,
    pub certificate: Option<Certificate>,
}

/// The construction with another kind of angles or areas in its theses, if they have any and it is well formed.
fn with_convention(construction: &Construction, convention: Convention) -> Option<Construction> {
    let mut changed = construction.clone();
    let change = |term: &mut Term| match (&mut term.node, convention) {
        (Node::Call(name, points), Convention::OrdinaryAngles) if name == "equal_angles" && points.len() == 6 => {
            let sides = points.chunks(3).map(|corner| Term::call(term.at, "measure", corner.to_vec())).collect();
            *term = Term::call(term.at, "=", sides);
        }
        (Node::Call(name, _), Convention::OrdinaryAngles) if name == "angle" => *name = "measure".to_owned(),
        (Node::Call(name, _), Convention::DirectedAngles) if name == "measure" => *name = "angle".to_owned(),
        (Node::Call(name, _), Convention::UnsignedAreas) if name == "area" => *name = "unsigned_area".to_owned(),
        (Node::Call(name, _), Convention::SignedAreas) if name == "unsigned_area" => *name = "area".to_owned(),
        _ => {}
    };
    changed.theses.iter_mut().for_each(|thesis| thesis.term.rewrite(&change));
    changed.theses.iter().zip(&construction.theses).any(|(new, old)| new.term != old.term).then_some(changed)
}

fn quick_truth(construction: &Construction) -> Option<Result<Truth, Trouble>> {
    Effort::REFINEMENT.run(|| Decision::new(construction).map(|(own, _)| own.truth))
}

impl Finding {
    /// Only an exact run can certify.
    pub fn new(construction: &Construction, certifies: bool) -> Checked<Finding> {
        let (mut joint, log) = (Figures::default(), certifies.then(Rc::<ProofLog>::default));
        let settled = catch_stop(|| Decision::with(construction, &mut joint, log.clone(), 1));
        let stop = settled.as_ref().err().copied();
        let decision =
            settled.unwrap_or(Ok(Decision { truth: Truth::Undecided, scope: Scope::Partial, alone: Vec::new() }))?;
        let certificate = log.filter(|_| stop.is_none()).map(|own| own.certificate());
        let found = Finding::of(construction, joint, decision, stop)?;
        Ok(Finding { certificate: certificate.filter(|_| found.truth != Truth::Undecided), ..found })
    }

    /// What can be said beside a decision, at which the run may have stopped.
    pub fn of(
        construction: &Construction,
        mut joint: Figures,
        mut decision: Decision,
        stop: Option<Stop>,
    ) -> Checked<Finding> {
        let mut finding = Finding { scope: decision.scope, ..Finding::bare(decision.truth, construction, stop) };
        let mut examples = || Finding::examples(construction, &mut joint, &mut decision);
        match catch_stop(&mut examples).or_else(|_| with_grace(GRACE, examples)) {
            Ok(examples) => finding.examples = examples?,
            // No verdict is given without its figure.
            Err(reason) => return Ok(Finding::bare(Truth::Undecided, construction, stop.or(Some(reason)))),
        }
        if stop.is_none() {
            finding.holds_widely = joint.holds_widely();
            finding.collisions = joint.forced_collisions();
            match catch_stop(|| finding.refine(construction, &mut joint, decision)) {
                Ok(outcome) => outcome?,
                Err(reason) => finding.stop = Some(reason),
            }
        } else if construction.theses.len() > 1 {
            // The run has its reason to stop already, and a thesis that gets no verdict here stays undecided.
            with_grace(GRACE, || finding.decide_each(construction)).unwrap_or(Ok(()))?;
        }
        Ok(finding)
    }

    /// A figure in which the theses hold and one in which they fail, as far as there are such.
    fn examples(
        construction: &Construction,
        joint: &mut Figures,
        decision: &mut Decision,
    ) -> Checked<Vec<(bool, Example)>> {
        let mut examples = Vec::new();
        for (outcome, truth) in [(true, Truth::True), (false, Truth::False)] {
            let mut example = joint.example(construction, outcome, decision.truth != Truth::Undecided)?;
            for (own, figures, _) in
                decision.alone.iter_mut().filter(|_| [truth, Truth::Depends].contains(&decision.truth))
            {
                if example.is_none() {
                    example = figures.example(own, outcome, true)?;
                }
            }
            examples.extend(example.map(|own| (outcome, own)));
        }
        Ok(examples)
    }

    pub fn bare(truth: Truth, construction: &Construction, stop: Option<Stop>) -> Finding {
        let is_shared = construction.theses.len() == 1 || matches!(truth, Truth::True | Truth::Impossible);
        Finding {
            truth,
            scope: Scope::Partial,
            examples: Vec::new(),
            holds_widely: false,
            collisions: Vec::new(),
            set_aside: Vec::new(),
            wording: None,
            theses: vec![if is_shared { truth } else { Truth::Undecided }; construction.theses.len()],
            true_for: None,
            is_meaningless: false,
            stop,
            certificate: None,
        }
    }

    /// The verdicts on single theses that are missing, where they are quick.
    fn decide_each(&mut self, construction: &Construction) -> Checked<()> {
        for (own, thesis) in
            self.theses.iter_mut().zip(&construction.theses).filter(|(own, _)| **own == Truth::Undecided)
        {
            *own = quick_truth(&construction.claiming([thesis.term.clone()])).transpose()?.unwrap_or(Truth::Undecided);
        }
        Ok(())
    }

    fn refine(&mut self, construction: &Construction, joint: &mut Figures, decision: Decision) -> Checked<()> {
        self.theses.iter_mut().zip(&decision.alone).for_each(|(own, (.., truth))| *own = *truth);
        self.set_aside = joint.set_aside(construction)?;
        match self.truth {
            Truth::True if self.scope != Scope::Everywhere && decision.alone.len() < 2 => {
                let is_exact = Effort::EXCEPTIONS.shows(|| joint.has_no_exception())?;
                self.scope = if is_exact { Scope::Everywhere } else { self.scope };
            }
            Truth::False if decision.alone.len() < 2 && joint.is_rigid() => {
                let is_exact = Effort::EXCEPTIONS_TO_WORDS.shows(|| joint.never_holds())?;
                self.scope = if is_exact { Scope::Everywhere } else { self.scope };
            }
            Truth::Impossible if joint.has_restricting_thesis => {
                self.is_meaningless = !Figures::new(&construction.claiming([]))?.components.is_empty();
            }
            Truth::Depends if decision.alone.is_empty() => {
                self.wording = Wording::new(joint, Effort::REFINEMENT)?;
                self.wording.iter_mut().try_for_each(|own| own.sharpen(joint))?;
            }
            _ => {}
        }
        if !matches!(self.truth, Truth::False | Truth::Depends) {
            return Ok(());
        }
        self.decide_each(construction)?;
        for convention in
            [Convention::SignedAreas, Convention::UnsignedAreas, Convention::DirectedAngles, Convention::OrdinaryAngles]
        {
            match with_convention(construction, convention).and_then(|other| quick_truth(&other)) {
                Some(Ok(Truth::True)) => self.true_for = Some(convention),
                Some(Err(Trouble::Disagreement)) => return Err(Trouble::Disagreement),
                // With the other kind of angles the thesis may be no statement at all.
                _ => {}
            }
        }
        Ok(())
    }
}
