//! OpenMath in XML: the queries of `polygb2` as cases, and any object that can be evaluated.

mod call;
mod formula;
mod object;
mod queries;
mod rings;
mod values;

use std::cell::Cell;

use super::problem::Case;
use super::syntax::expand::within_limits;
use super::syntax::source::Parsed;
use super::syntax::xml::{self, Element};
use crate::algebra::poly::{Names, Ring};
pub use call::{Call, PROCEDURES, TRANSIENT, offered};
pub use formula::Formula;
pub use queries::ORDERINGS;
use rings::Inventory;
pub use rings::PolynomialRing;
use values::Evaluator;
pub use values::{Shape, Value};

pub fn read(root: &Element) -> Parsed<Case> {
    let root = object::resolve(root)?;
    within_limits(&Cell::new(root.at), || queries::read(&root))
}

/// An object, the names of its variables, and a ring of `polyd1` that it uses and that has them all.
pub struct Expression {
    pub formula: Formula,
    pub names: Names,
    pub ring: Option<PolynomialRing>,
}

pub fn read_expression(text: &str) -> Parsed<Expression> {
    let root = object::resolve(&xml::parse(text)?)?;
    within_limits(&Cell::new(root.at), || {
        let Inventory { names, rings, .. } = Inventory::new(std::slice::from_ref(&root))?;
        let ring = rings.into_iter().map(|(ring, _)| ring).find(|ring| ring.names.len() == names.len());
        let names = Names::new(names.into_iter().collect());
        let formula = Evaluator::new(names.all(), Ring::grevlex(0..names.all().len())).formula(&root)?;
        Ok(Expression { formula, names, ring })
    })
}
