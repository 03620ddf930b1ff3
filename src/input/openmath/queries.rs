//! The questions of `polygb1` and `polygb2`, as cases.

use std::rc::Rc;

use super::object::{Kind, Object};
use super::rings::{Inventory, PolynomialRing, listed_names};
use super::values::Evaluator;
use crate::algebra::poly::Order;
use crate::input::problem::{Case, Origin, Query};
use crate::input::syntax::source::{Parsed, fault};
use crate::systems::discovery::Statement;
use crate::systems::segments::Space;

/// The names in `polyd2`.
pub const ORDERINGS: [(&str, Order); 3] = [
    ("lexicographic", Order::Lex),
    ("graded_lexicographic", Order::Grlex),
    ("graded_reverse_lexicographic", Order::Grevlex),
];

/// A basis to compute, and the ring of `polyd1` in which it was asked, if any.
pub struct Groebner {
    pub statement: Statement,
    pub ring: Option<PolynomialRing>,
}

/// An empty list stands for all the variables of `polynomials`.
fn space(variables: &Object, polynomials: &[Rc<Object>], order: Order) -> Parsed<(Space, Option<PolynomialRing>)> {
    let Some(listed) =
        variables.applying("list1.list").or((variables.symbol() == Some("set1.emptyset")).then_some(&[]))
    else {
        return fault(variables.at, "expected an application of list1.list");
    };
    let inventory = Inventory::new(polynomials)?;
    if let Some((_, at)) = inventory.rings.iter().find(|(ring, _)| !ring.is_over_field()) {
        return fault(*at, "ideals over Z differ from those over Q, and are not supported; use a ring over Q");
    }
    let names = if listed.is_empty() { inventory.names.into_iter().collect() } else { listed_names(listed)? };
    let ring = inventory
        .rings
        .into_iter()
        .map(|(ring, _)| ring)
        .find(|ring| names.iter().all(|name| ring.names.contains(name)));
    Ok((Space::new(Vec::new(), names, order, Order::Grevlex), ring))
}

pub fn groebner(at: usize, arguments: &[Rc<Object>]) -> Parsed<Groebner> {
    let [variables, ordering, polynomials] = arguments else {
        return fault(at, "polygb1.groebner takes a list of variables, an ordering and a list of polynomials");
    };
    let named = ordering.applying("polyd2.ordering").and_then(<[_]>::first).unwrap_or(ordering);
    let name = named.symbol().and_then(|symbol| symbol.strip_prefix("polyd2.").or(symbol.strip_prefix("polyd.")));
    let Some(&(_, order)) = ORDERINGS.iter().find(|(own, _)| Some(*own) == name) else {
        return fault(named.at, format!("the orderings are {} of polyd2", ORDERINGS.map(|(name, _)| name).join(", ")));
    };
    let (space, ring) = space(variables, &arguments[2..], order)?;
    let hypotheses = Evaluator::new(space.names.all(), space.ring).generators(polynomials)?;
    Ok(Groebner { statement: Statement { hypotheses, ..Statement::empty(space) }, ring })
}

pub fn membership(at: usize, symbol: &str, arguments: &[Rc<Object>]) -> Parsed<Case> {
    const USAGE: &str = "polygb2.extended_in(variables, hypotheses, theses), or polygb2.in or polygb2.in_radical \
                         with a polynomial, variables, an ordering and hypotheses";
    let (variables, hypotheses, theses, flag) = match (symbol, arguments) {
        ("polygb2.extended_in", [variables, hypotheses, theses, flag @ ..]) if flag.len() < 2 => {
            (variables, hypotheses, theses, flag.first())
        }
        ("polygb2.in" | "polygb2.in_radical", [_, _, _, _, ring])
            if !PolynomialRing::read(ring).is_ok_and(|own| own.is_over_field()) =>
        {
            return fault(ring.at, "the coefficients are always rational; leave out the ring");
        }
        // Membership does not depend on the ordering.
        ("polygb2.in" | "polygb2.in_radical", [thesis, variables, _, hypotheses, ring @ ..]) if ring.len() < 2 => {
            (variables, hypotheses, thesis, None)
        }
        _ => return fault(at, format!("expected {USAGE}; but found {symbol} with {} arguments", arguments.len())),
    };
    let (space, _) = space(variables, &[hypotheses.clone(), theses.clone()], Order::Grevlex)?;
    let evaluator = Evaluator::new(space.names.all(), space.ring);
    let query = match flag {
        None if symbol == "polygb2.in_radical" => Query::InRadical,
        None => Query::InIdeal,
        Some(flag) => match evaluator.integer(flag).ok().and_then(|value| value.to_i64()) {
            Some(0) => Query::InIdeal,
            Some(1) => Query::Cofactors,
            _ => return fault(flag.at, "the fourth argument is 1 to ask for the cofactors, or 0"),
        },
    };
    let hypotheses = evaluator.generators(hypotheses)?;
    let thesis = if symbol == "polygb2.extended_in" {
        evaluator.generators(theses)?
    } else {
        vec![evaluator.generator(theses)?]
    };
    let statement = Statement { hypotheses, thesis, ..Statement::empty(space.clone()) };
    Ok(Case { origin: Origin::OpenMath(query), ..Case::new(statement) })
}

pub fn read(object: &Object) -> Parsed<Case> {
    match &object.kind {
        Kind::Application(symbol, arguments) if symbol.starts_with("polygb2.") => {
            membership(object.at, symbol, arguments)
        }
        _ => fault(object.at, "expected polygb2.extended_in, in or in_radical; `orthic evaluate` takes other objects"),
    }
}
