//! What holds in every proper figure of a construction, without any thesis to go by.
//!
//! A few figures suggest the facts, and all are proved in one run. What a figure refutes
//! is not suggested again, however nearly it holds.

mod patterns;
mod proportions;
mod stated;

use std::cmp::Reverse;

use super::circuit::{Circuit, Shape};
use super::figures::{Avoidance, Checked, Effort, Example, Figures, Question, SampleFigure, all_vanish, check};
use super::language::{Construction, Term};
use super::words::{Cast, Fact, Snapshot};
use patterns::Observer;
pub use patterns::{Observation, Pattern};
use stated::Stated;

const FIGURES: usize = 5;
/// How many of the circles that are found are tried for tangents.
const TOUCHED_CIRCLES: usize = 24;
/// Beyond that of a figure, for telling which suggestions it refutes.
const REFUTING_BITS: usize = 512;

pub struct Theorem {
    pub pattern: Pattern,
    pub words: String,
    pub statement: Term,
    pub surprise: usize,
    /// What to draw for it in the figure.
    pub outline: Vec<Shape<f64>>,
}

#[derive(Default)]
pub struct Theorems {
    pub proved: Vec<Theorem>,
    /// What held in every figure tried, in words, and was not proved within the limit.
    pub unproved: Vec<String>,
    /// `None` if there is no proper figure.
    pub figure: Option<Example>,
    pub set_aside: Vec<Avoidance>,
}

enum Outcome {
    Proved,
    /// A figure of this circuit, and for each statement whether it holds there.
    Refuted(Box<(Circuit, SampleFigure)>, Vec<bool>),
    Unsettled,
}

/// Whether the statements hold in every proper figure, apart from limiting cases.
fn test(proper: &Figures, statements: &[Term], effort: Effort) -> Checked<Outcome> {
    let attempt = || proper.restrict(proper.recorded().stating(statements)?)?.counterexample(Question::THESES);
    Ok(match effort.run(attempt).transpose()? {
        Some(Some((circuit, seen))) => {
            let outcomes = circuit.theses.iter().map(|own| all_vanish(own, &seen.signs)).collect();
            Outcome::Refuted((circuit, seen).into(), outcomes)
        }
        Some(None) => Outcome::Proved,
        None => Outcome::Unsettled,
    })
}

/// Those of the facts that fail in a figure.
fn failing(facts: Vec<Fact>, cast: &Cast, circuit: &Circuit, seen: &SampleFigure) -> Checked<Vec<Fact>> {
    let statements: Vec<Term> = facts.iter().map(|fact| fact.term(cast)).collect();
    let outcomes = seen.sample.outcomes(circuit, &statements, REFUTING_BITS)?.unwrap_or_default();
    Ok(facts.into_iter().zip(outcomes).filter(|(_, holds)| !holds).map(|(fact, _)| fact).collect())
}

impl Theorems {
    /// If the run stops, what is found so far stays here.
    pub fn search(&mut self, construction: &Construction) -> Checked<()> {
        let construction = &construction.claiming([]);
        let (mut proper, mut seen) = (Figures::new(construction)?, Vec::new());
        for family in proper.components.clone() {
            seen.extend(proper.samples(family, FIGURES)?);
        }
        let Some(typical) = proper.typical()? else { return Ok(()) };
        seen.insert(0, typical);
        let (circuit, mut cast) = (proper.circuit(proper.components[0]), Cast::new(proper.recorded()));
        self.figure = Some(Example::new(circuit, &seen[0]));
        let snapshots = |cast: &Cast| seen.iter().map(|own| cast.snapshot(circuit, own)).collect::<Vec<Snapshot>>();
        let mut circles = Observer::new(&cast, &snapshots(&cast), &Stated::default(), &[]).circles;
        circles.sort_by_key(|own| Reverse(own.len()));
        circles.iter().take(TOUCHED_CIRCLES).for_each(|own| cast.add_circle([own[0], own[1], own[2]]));
        let (stated, figures) = (Stated::new(construction, &cast)?, snapshots(&cast));
        let (mut refuted, mut dropped) = (Vec::new(), Vec::<Term>::new());
        loop {
            let observer = Observer::new(&cast, &figures, &stated, &refuted);
            let mut observations = observer.observations();
            observations.retain(|own| !dropped.contains(&own.statement(&cast)));
            let given =
                |own: &Observation| own.facts[0].points().iter().filter(|point| cast.given.contains(point)).count();
            observations.sort_by_cached_key(|own| (own.pattern, Reverse(own.size), given(own)));
            let statements: Vec<Term> = observations.iter().map(|own| own.statement(&cast)).collect();
            self.unproved = observations.iter().map(|own| own.words.clone()).collect();
            let are_all_proved = match test(&proper, &statements, Effort::FACTS)? {
                Outcome::Proved => true,
                Outcome::Unsettled => false,
                Outcome::Refuted(figure, outcomes) => {
                    dropped
                        .extend(statements.into_iter().zip(outcomes).filter(|(_, holds)| !holds).map(|(own, _)| own));
                    let wrong = failing(observer.believed.into_inner(), &cast, &figure.0, &figure.1)?;
                    refuted.extend(wrong);
                    continue;
                }
            };
            let effort = Effort::FACTS.divided(statements.len());
            for (own, statement) in observations.into_iter().zip(statements) {
                let (surprise, Observation { pattern, words, facts, .. }) = (own.surprise(&stated), own);
                let alone = || test(&proper, std::slice::from_ref(&statement), effort);
                let outcome = if are_all_proved { Outcome::Proved } else { alone()? };
                self.unproved.retain(|own| *own != words || matches!(outcome, Outcome::Unsettled));
                if matches!(outcome, Outcome::Proved) {
                    self.proved.push(Theorem {
                        pattern,
                        words,
                        statement,
                        surprise,
                        outline: facts[0].outline(&figures[0]),
                    });
                }
            }
            let claiming = construction.claiming(self.proved.iter().map(|own| own.statement.clone()));
            check(&claiming, circuit, &seen[0], &vec![true; self.proved.len()])?;
            self.set_aside = proper.set_aside(construction)?;
            return Ok(());
        }
    }
}
