//! Any object that can be evaluated, with its arithmetic done and its ideals left to compute.

use std::cmp::Ordering;
use std::rc::Rc;

use super::object::{Kind, Object};
use super::queries::{Groebner, groebner, membership};
use super::values::{Evaluator, Value};
use crate::algebra::poly::Int;
use crate::control::tick;
use crate::input::problem::Case;
use crate::input::syntax::source::{Parsed, fault};

/// From how many of the arguments are true, and how many there are.
pub type Connective = fn(usize, usize) -> bool;

const CONNECTIVES: [(&str, Connective); 6] = [
    ("logic1.and", |count, all| count == all),
    ("logic1.nand", |count, all| count != all),
    ("logic1.or", |count, _| count > 0),
    ("logic1.nor", |count, _| count == 0),
    ("logic1.xor", |count, _| count % 2 == 1),
    ("logic1.xnor", |count, _| count % 2 == 0),
];

pub enum Formula {
    Truth(bool),
    Logic(Connective, Vec<Formula>),
    Membership(Box<Case>),
    Array(Value),
    List(Vec<Formula>),
    /// The integers from the first to the last.
    Interval(Int, Int),
    Basis(Box<Groebner>),
}

impl Formula {
    fn is_statement(&self) -> bool {
        matches!(self, Formula::Truth(_) | Formula::Logic(..) | Formula::Membership(_))
    }

    fn denied(self) -> Formula {
        Formula::Logic(|count, _| count == 0, vec![self])
    }

    /// That two are the same. A variable is an indeterminate, so x and 1 differ.
    fn equals(self, other: Formula, at: usize) -> Parsed<Formula> {
        Ok(match (self, other) {
            (a, b) if a.is_statement() && b.is_statement() => Formula::Logic(|count, _| count != 1, vec![a, b]),
            (Formula::Array(a), Formula::Array(b)) => Formula::Truth(a == b),
            (Formula::Interval(a, b), Formula::Interval(c, d)) => Formula::Truth(a > b && c > d || (a, b) == (c, d)),
            (Formula::List(a), Formula::List(b)) if a.len() != b.len() => Formula::Truth(false),
            (Formula::List(a), Formula::List(b)) => {
                let pairs = a.into_iter().zip(b).map(|(a, b)| a.equals(b, at)).collect::<Parsed<_>>()?;
                Formula::Logic(|count, all| count == all, pairs)
            }
            _ => return fault(at, "these objects are of different kinds, or cannot be compared"),
        })
    }
}

impl Evaluator<'_> {
    fn statement(&self, object: &Rc<Object>) -> Parsed<Formula> {
        match self.formula(object)? {
            Formula::Membership(case) if case.asks_for_cofactors() => {
                fault(object.at, "cofactors are no truth value; leave out the 1")
            }
            formula if formula.is_statement() => Ok(formula),
            _ => fault(object.at, "expected a truth value here"),
        }
    }

    fn order(&self, a: &Object, b: &Object) -> Parsed<Ordering> {
        let difference = self.scalar(a)?.sub(&self.scalar(b)?);
        match difference.numerator.coefficients() {
            [] => Ok(Ordering::Equal),
            [own] if difference.numerator.is_constant() => Ok(own.cmp(&Int::ZERO)),
            _ => fault(a.at, "which of these is greater depends on their variables"),
        }
    }

    pub fn formula(&self, object: &Object) -> Parsed<Formula> {
        tick(50);
        let at = object.at;
        let (symbol, arguments) = match &object.kind {
            Kind::Symbol(symbol) if matches!(&symbol[..], "logic1.true" | "logic1.false") => {
                return Ok(Formula::Truth(symbol == "logic1.true"));
            }
            Kind::Application(symbol, arguments) => (&symbol[..], &arguments[..]),
            _ => return self.value(object).map(Formula::Array),
        };
        if let Some((_, connective)) = CONNECTIVES.iter().find(|(own, _)| *own == symbol) {
            return Ok(Formula::Logic(
                *connective,
                arguments.iter().map(|own| self.statement(own)).collect::<Parsed<_>>()?,
            ));
        }
        let equal = |a, b| self.formula(a)?.equals(self.formula(b)?, at);
        Ok(match (symbol, arguments) {
            ("logic1.not", [a]) => self.statement(a)?.denied(),
            ("logic1.implies", [a, b]) => {
                Formula::Logic(|count, _| count > 0, vec![self.statement(a)?.denied(), self.statement(b)?])
            }
            ("logic1.equivalent", [a, b]) => self.statement(a)?.equals(self.statement(b)?, at)?,
            ("relation1.eq", [a, b]) => equal(a, b)?,
            ("relation1.neq", [a, b]) => equal(a, b)?.denied(),
            ("relation1.lt", [a, b]) => Formula::Truth(self.order(a, b)?.is_lt()),
            ("relation1.leq", [a, b]) => Formula::Truth(self.order(a, b)?.is_le()),
            ("relation1.gt", [a, b]) => Formula::Truth(self.order(a, b)?.is_gt()),
            ("relation1.geq", [a, b]) => Formula::Truth(self.order(a, b)?.is_ge()),
            ("relation1.approx", [a, b]) if self.value(a)? == self.value(b)? => Formula::Truth(true),
            ("relation1.approx", [_, _]) => {
                return fault(at, "these differ, and relation1.approx does not say by how much they may");
            }
            ("integer1.factorof", [a, b]) => {
                let (a, b) = (self.integer(a)?, self.integer(b)?);
                Formula::Truth(if a.is_zero() { b.is_zero() } else { (&b % &a).is_zero() })
            }
            ("interval1.integer_interval", [a, b]) => Formula::Interval(self.integer(a)?, self.integer(b)?),
            ("list1.list", _) => Formula::List(arguments.iter().map(|own| self.formula(own)).collect::<Parsed<_>>()?),
            ("polyd1.DMPL", _) => {
                Formula::List(self.scalars(object)?.into_iter().map(|own| Formula::Array(own.into())).collect())
            }
            ("polygb1.groebner" | "scscp_transient_1.groebner", _) => Formula::Basis(groebner(at, arguments)?.into()),
            ("scscp_transient_1.evaluate" | "scscp_transient_1.Evaluate" | "scscp1.procedure_call", [only]) => {
                self.formula(only)?
            }
            _ => match symbol.strip_prefix("polygb2.").or(symbol.strip_prefix("scscp_transient_1.")) {
                Some(name) => Formula::Membership(membership(at, &format!("polygb2.{name}"), arguments)?.into()),
                None => Formula::Array(self.value(object)?),
            },
        })
    }
}
