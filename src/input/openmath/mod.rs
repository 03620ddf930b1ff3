//! The OpenMath queries of the dictionary `polygb2`: `in`, `in_radical` and `extended_in`.

mod object;
mod values;

use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

use super::problem::{Case, Origin, Query};
use super::syntax::expand::{integer, within_limits};
use super::syntax::names::MAX_UNKNOWNS;
use super::syntax::source::{Parsed, fault};
use super::syntax::xml::Element;
use crate::discovery::Statement;
use crate::poly::{Fraction, Order};
use crate::segments::Space;
use object::{Kind, Object};
use values::Evaluator;

fn list(object: &Object) -> Parsed<&[Rc<Object>]> {
    match &object.kind {
        Kind::Application(symbol, items) if symbol == "list1.list" => Ok(items),
        _ => fault(object.at, "expected an application of list1.list"),
    }
}

/// The names as they are written. None may hold what separates names in a printed polynomial.
fn names(variables: &Object) -> Parsed<Vec<String>> {
    let mut names = Vec::new();
    for variable in list(variables)? {
        let Kind::Variable(name) = &variable.kind else {
            return fault(variable.at, "the list of variables holds only OMV");
        };
        let is_sign = |c: char| c.is_whitespace() || c.is_control() || "+*/^=,<>!".contains(c);
        if name.contains(is_sign) || !name.starts_with(|c: char| c.is_alphabetic() || c == '_' || !c.is_ascii()) {
            return fault(variable.at, format!("{name:.60?} is not a legal name in OpenMath"));
        }
        if names.contains(name) {
            return fault(variable.at, format!("`{name}` is listed twice; remove one"));
        }
        if names.len() == MAX_UNKNOWNS {
            return fault(variable.at, format!("there are more than {MAX_UNKNOWNS} unknowns, which is the limit"));
        }
        names.push(name.clone());
    }
    Ok(names)
}

pub fn read(root: &Element) -> Parsed<Case> {
    const USAGE: &str = "polygb2.extended_in(variables, hypotheses, theses), or polygb2.in or polygb2.in_radical \
        with a polynomial, variables, an ordering and hypotheses";
    let root = object::resolve(root)?;
    let Kind::Application(symbol, arguments) = &root.kind else { return fault(root.at, format!("expected {USAGE}")) };
    let (variables, hypotheses, theses, flag) = match (&symbol[..], &arguments[..]) {
        ("polygb2.extended_in", [variables, hypotheses, theses, flag @ ..]) if flag.len() < 2 => {
            (variables, hypotheses, list(theses)?, flag.first())
        }
        // Membership does not depend on the ordering.
        ("polygb2.in" | "polygb2.in_radical", [_, variables, _, hypotheses]) => {
            (variables, hypotheses, &arguments[..1], None)
        }
        ("polygb2.in" | "polygb2.in_radical", [_, _, _, _, ring]) => {
            return fault(ring.at, "the coefficients are always rational; leave out the ring");
        }
        _ => return fault(root.at, format!("expected {USAGE}; but found {symbol} with {} arguments", arguments.len())),
    };
    let space = Space::new(Vec::new(), names(variables)?, Order::Grevlex, Order::Grevlex);
    let unknowns: HashMap<&str, _> = space.names.all().iter().map(String::as_str).zip(0..).collect();
    let evaluator = Evaluator { unknowns, ring: space.ring };
    let polynomials =
        |items: &[Rc<Object>]| items.iter().map(|item| evaluator.scalar(item)).collect::<Parsed<Vec<Fraction>>>();
    within_limits(&Cell::new(root.at), || {
        let query = match flag {
            None if symbol == "polygb2.in_radical" => Query::InRadical,
            None => Query::InIdeal,
            Some(flag) => match integer(&evaluator.scalar(flag)?).and_then(|value| value.to_i64()) {
                Some(0) => Query::InIdeal,
                Some(1) => Query::Cofactors,
                _ => return fault(flag.at, "the fourth argument is 1 to ask for the cofactors, or 0"),
            },
        };
        let (hypotheses, thesis) = (polynomials(list(hypotheses)?)?, polynomials(theses)?);
        let statement = Statement { hypotheses, thesis, ..Statement::empty(space.clone()) };
        Ok(Case { origin: Origin::OpenMath(query), ..Case::new(statement) })
    })
}
