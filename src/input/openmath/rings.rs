//! The rings of `polyd1`, and the variables of an object.

use std::collections::HashSet;
use std::rc::Rc;

use indexmap::IndexSet;

use super::object::{Kind, Object};
use crate::input::syntax::names::MAX_UNKNOWNS;
use crate::input::syntax::source::{Parsed, fault};

/// A polynomial with rational coefficients lies in the same ideals over each of these.
const FIELDS: [&str; 6] = ["setname1.Q", "setname1.R", "setname1.C", "fieldname1.Q", "fieldname1.R", "fieldname1.C"];
const INTEGERS: [&str; 2] = ["setname1.Z", "ringname1.Z"];

#[derive(Clone, PartialEq)]
pub struct PolynomialRing {
    /// The symbol for the coefficients.
    pub coefficients: String,
    /// Variables without names are `x1`, `x2` and so on.
    pub names: Vec<String>,
    pub is_named: bool,
}

impl PolynomialRing {
    pub fn read(object: &Object) -> Parsed<PolynomialRing> {
        let (coefficients, names, is_named) =
            match (object.applying("polyd1.poly_ring_d"), object.applying("polyd1.poly_ring_d_named")) {
                (Some([coefficients, rank]), _) => match &rank.kind {
                    Kind::Number(count, one)
                        if one.is_one()
                            && count.to_i64().is_some_and(|own| (0..=MAX_UNKNOWNS as i64).contains(&own)) =>
                    {
                        (
                            coefficients,
                            (1..=count.to_i64().unwrap_or(0)).map(|index| format!("x{index}")).collect(),
                            false,
                        )
                    }
                    _ => return fault(rank.at, format!("the number of variables is an OMI from 0 to {MAX_UNKNOWNS}")),
                },
                (_, Some([coefficients, variables @ ..])) => (coefficients, listed_names(variables)?, true),
                _ => return fault(object.at, "expected polyd1.poly_ring_d or polyd1.poly_ring_d_named"),
            };
        match coefficients.symbol().filter(|symbol| FIELDS.contains(symbol) || INTEGERS.contains(symbol)) {
            Some(symbol) => Ok(PolynomialRing { coefficients: symbol.to_owned(), names, is_named }),
            None => fault(coefficients.at, "the coefficients are Q, R, C or Z, of setname1 or fieldname1"),
        }
    }

    pub fn is_over_field(&self) -> bool {
        FIELDS.contains(&&self.coefficients[..])
    }
}

/// None may hold what separates names in a printed polynomial.
fn checked(name: &str, at: usize) -> Parsed<String> {
    let is_sign = |c: char| c.is_whitespace() || c.is_control() || "+*/^=,<>!".contains(c);
    if name.contains(is_sign) || !name.starts_with(|c: char| c.is_alphabetic() || c == '_' || !c.is_ascii()) {
        return fault(at, format!("{name:.60?} is not a legal name in OpenMath"));
    }
    Ok(name.to_owned())
}

/// The name of an OMV, or of a `polyd1` polynomial that is one variable.
fn variable_name(object: &Object) -> Parsed<String> {
    let is = |own: &Rc<Object>, value: i64| matches!(&own.kind, Kind::Number(top, one) if top.to_i64() == Some(value) && one.is_one());
    if let Some([ring, terms]) = object.applying("polyd1.DMP")
        && let Some([term]) = terms.applying("polyd1.SDMP")
        && let Some([factor, exponents @ ..]) = term.applying("polyd1.term")
        && let Some(place) = exponents.iter().position(|own| is(own, 1))
        && is(factor, 1)
        && exponents.iter().filter(|own| !is(own, 0)).count() == 1
        && let Some(name) = PolynomialRing::read(ring)?.names.get(place)
    {
        return Ok(name.clone());
    }
    match &object.kind {
        Kind::Variable(name) => checked(name, object.at),
        _ => fault(object.at, "the list of variables holds only OMV"),
    }
}

/// The names as they are written.
pub fn listed_names(variables: &[Rc<Object>]) -> Parsed<Vec<String>> {
    let mut names = IndexSet::new();
    for variable in variables {
        let name = variable_name(variable)?;
        if !names.insert(name.clone()) {
            return fault(variable.at, format!("`{name}` is listed twice; remove one"));
        }
        if names.len() > MAX_UNKNOWNS {
            return fault(variable.at, format!("there are more than {MAX_UNKNOWNS} unknowns, which is the limit"));
        }
    }
    Ok(names.into_iter().collect())
}

/// What some objects are written in.
#[derive(Default)]
pub struct Inventory {
    /// In the order of their first appearance.
    pub names: IndexSet<String>,
    /// Each with its place.
    pub rings: Vec<(PolynomialRing, usize)>,
    seen: HashSet<*const Object>,
}

impl Inventory {
    pub fn new(objects: &[Rc<Object>]) -> Parsed<Inventory> {
        let mut inventory = Inventory::default();
        objects.iter().try_for_each(|object| inventory.visit(object))?;
        Ok(inventory)
    }

    fn visit(&mut self, object: &Rc<Object>) -> Parsed<()> {
        if !self.seen.insert(Rc::as_ptr(object)) {
            return Ok(());
        }
        match &object.kind {
            Kind::Variable(name) => drop(self.names.insert(checked(name, object.at)?)),
            Kind::Application(symbol, _) if symbol.starts_with("polyd1.poly_ring_d") => {
                let ring = PolynomialRing::read(object)?;
                self.names.extend(ring.names.iter().cloned());
                if self.rings.iter().all(|(known, _)| *known != ring) {
                    self.rings.push((ring, object.at));
                }
            }
            Kind::Application(_, arguments) => arguments.iter().try_for_each(|argument| self.visit(argument))?,
            Kind::Lambda(bound, body) => {
                let is_free_too = self.names.contains(bound);
                self.visit(body)?;
                if !is_free_too {
                    self.names.shift_remove(bound);
                    self.seen.clear();
                }
            }
            _ => {}
        }
        crate::control::tick(50);
        match self.names.len() > MAX_UNKNOWNS {
            true => fault(object.at, format!("there are more than {MAX_UNKNOWNS} unknowns, which is the limit")),
            false => Ok(()),
        }
    }
}
