//! What holds in every proper figure of a construction, without any thesis to go by.
//!
//! A few figures suggest the facts, and all are proved in one run. A figure that refutes one joins the others.

mod patterns;
mod stated;

use serde::{Deserialize, Serialize};

use super::figures::{Example, FIGURE_WORK, Family, Ground, Sighting, Trouble, all_vanish};
use super::phrases::{Cast, Fact, Snapshot};
use crate::construction::circuit::{Shape, Trace};
use crate::construction::{Construction, Term};
use crate::control::with_budget;
use patterns::Observer;
use stated::Stated;

const FIGURES: usize = 5;
const MAX_ROUNDS: usize = 20;
/// For showing that the complex figures in which a fact fails are not real.
const PROOF_WORK: u64 = 30_000_000;

/// The kind of a fact about a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Pattern {
    /// Two points are one.
    Coincident,
    /// Points lie on a line.
    Collinear,
    /// Points lie on a circle.
    Concyclic,
    /// Lines meet in a point that has no name.
    Concurrent,
    /// Lines are parallel.
    Parallel,
    /// Some parallel lines are perpendicular to some others.
    Perpendicular,
    /// Segments are equally long.
    EqualLengths,
}

struct Observation {
    pattern: Pattern,
    words: String,
    facts: Vec<Fact>,
    /// How many things it is about.
    size: usize,
}

pub struct Theorem {
    pub pattern: Pattern,
    pub words: String,
    pub statement: Term,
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
}

/// A figure in which one of the statements fails, or else for each whether it is proved.
fn refutation(ground: &Ground, statements: &[Term]) -> Result<Result<Sighting, Vec<bool>>, Trouble> {
    let mut are_proved = vec![true; statements.len()];
    for own in &ground.families {
        let mut family = Family::of(own.model().stating(statements)?)?;
        let theses = family.model().theses.clone();
        let refutes = |trace: &Trace| ground.propriety.admits(trace) && !all_vanish(&theses.concat(), trace);
        let doubtful = family.kinds(refutes);
        if let Some(Some(trace)) = with_budget(PROOF_WORK, || family.realize(&doubtful)).transpose()? {
            return Ok(Ok(family.search.figure(&trace, FIGURE_WORK / 4)?));
        }
        for trace in family.kinds(refutes) {
            are_proved.iter_mut().zip(&theses).for_each(|(is_proved, thesis)| *is_proved &= all_vanish(thesis, &trace));
        }
    }
    Ok(Err(are_proved))
}

impl Theorems {
    pub fn new(construction: &Construction) -> Result<Theorems, Trouble> {
        let construction = &Construction { theses: Vec::new(), ..construction.clone() };
        let (mut ground, mut seen) = (Ground::new(construction)?, Vec::new());
        for index in 0..ground.families.len() {
            seen.extend(ground.examples(index, FIGURES)?);
        }
        let Some(typical) = ground.typical()? else { return Ok(Theorems::default()) };
        seen.insert(0, typical);
        let (model, cast) = (ground.families[0].model(), Cast::new(ground.families[0].model()));
        let (stated, figure) = (Stated::new(construction, &cast), Some(Example::new(model, &seen[0])));
        let mut figures: Vec<Snapshot> = seen.iter().map(|own| cast.snapshot(model, own)).collect();
        for _ in 0..MAX_ROUNDS {
            let mut observations = Observer::new(&cast, &figures, &stated).observations();
            // What holds of constructed points alone is the greater surprise.
            let given =
                |own: &Observation| own.facts[0].points().iter().filter(|point| cast.given.contains(point)).count();
            observations.sort_by_key(|own| (own.pattern, std::cmp::Reverse(own.size), given(own)));
            let statement =
                |own: &Observation| Term::call(0, "and", own.facts.iter().map(|fact| fact.term(&cast)).collect());
            let statements: Vec<Term> = observations.iter().map(statement).collect();
            match refutation(&ground, &statements)? {
                Ok(seen) => figures.push(cast.snapshot(model, &seen)),
                Err(are_proved) => {
                    let mut theorems = Theorems { figure, ..Theorems::default() };
                    for ((Observation { pattern, words, facts, .. }, statement), is_proved) in
                        observations.into_iter().zip(statements).zip(are_proved)
                    {
                        let outline = facts[0].outline(&figures[0]);
                        match is_proved {
                            true => theorems.proved.push(Theorem { pattern, words, statement, outline }),
                            false => theorems.unproved.push(words),
                        }
                    }
                    return Ok(theorems);
                }
            }
        }
        Err(Trouble::Disagreement)
    }
}
