//! Where the two sides of a true inequality are equal.

use std::cell::Cell;

use super::Conditions;
use crate::construction::circuit::record;
use crate::construction::{Construction, Node, Term};
use crate::control::{catch_stop, with_budget};
use crate::geometry::figures::{Finding, Trouble, Truth};

/// For all theses together: about a second.
const EQUALITY_WORK: u64 = 70_000_000;

pub struct Equality {
    pub inequality: Term,
    pub is_strict: bool,
    /// In words, each with whether it is enough.
    pub conditions: Vec<(String, bool)>,
    /// Whether equality holds in no other proper figure.
    pub is_complete: bool,
}

fn conditions(construction: &Construction, sides: &[Term]) -> Result<(Vec<(String, bool)>, bool), Trouble> {
    let theses = vec![Term::call(sides[0].at, "=", sides.to_vec()).into()];
    let construction = Construction { theses, find: Vec::new(), ..construction.clone() };
    let model = record(&construction, &[], &Cell::new(0))?.model;
    let finding = Finding::new(&construction, &model, false)?;
    if finding.truth == Truth::True {
        return Ok((vec![("the figure is proper".to_owned(), true)], true));
    }
    let found = Conditions::new(&construction, &model, &finding, false)?;
    Ok((found.proper.into_iter().map(|own| (own.words, own.is_enough)).collect(), found.is_complete))
}

/// For each inequality among the theses.
pub fn equalities(construction: &Construction) -> Vec<Equality> {
    let inequalities =
        construction.theses.iter().flat_map(|thesis| thesis.term.conjuncts()).filter_map(|term| match &term.node {
            Node::Call(sign, sides) if sign == "<" || sign == "≤" => Some((term, sign == "<", sides)),
            _ => None,
        });
    let inequalities: Vec<(&Term, bool, &Vec<Term>)> = inequalities.collect();
    let equality = |&(term, is_strict, sides): &(&Term, bool, &Vec<Term>)| {
        let found =
            catch_stop(|| with_budget(EQUALITY_WORK / inequalities.len() as u64, || conditions(construction, sides)));
        let (conditions, is_complete) = found.ok().flatten().and_then(Result::ok).unwrap_or_default();
        Equality { inequality: term.clone(), is_strict, conditions, is_complete }
    };
    inequalities.iter().map(equality).collect()
}
