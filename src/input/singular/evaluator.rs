//! The values of expressions, and the calls made on the way.

use std::cell::RefCell;

use super::calls::{CALLS, Call, pose};
use super::entries::{places, select};
use super::functions::{apply, is_function};
use super::names::Identifiers;
use super::operators::{binary, unary};
use super::tree::{Expr, Node};
use super::value::{Site, Value};
use crate::algebra::poly::{Fraction, Poly};
use crate::control::tick;
use crate::input::syntax::source::{Fault, Parsed, fault, suggestion};

const MAX_CALLS: usize = 1000;

/// Singular's variables for printing and timing.
pub const SETTINGS: [&str; 8] = ["short", "echo", "printlevel", "timer", "rtimer", "pagewidth", "TRACE", "voice"];

#[derive(Default)]
pub struct Evaluator {
    pub names: Identifiers,
    pub calls: Vec<Call>,
    pub notes: RefCell<Vec<Fault>>,
}

impl Evaluator {
    pub fn site(&self, at: usize) -> Site<'_> {
        Site { at, ring: self.names.ring(), notes: &self.notes }
    }

    /// Whether evaluating `expr` provably changes nothing and poses no system.
    pub fn is_inert(&self, expr: &Expr) -> bool {
        expr.all_names(&|name, applied| match self.names.get(name) {
            Some(slot) if slot.kind == "proc" => false,
            _ => !applied || is_function(name) || name == "defined" || self.names.has_family(name),
        })
    }

    pub fn values(&mut self, exprs: &[Expr]) -> Parsed<Vec<Value>> {
        let mut values = Vec::new();
        for expr in exprs {
            let several = self.evaluate(expr)?;
            self.site(expr.at).entries(if several.len() > 1 { values.len() + several.len() } else { 0 })?;
            values.extend(several);
        }
        Ok(values)
    }

    pub fn value(&mut self, expr: &Expr) -> Parsed<Value> {
        match <[Value; 1]>::try_from(self.evaluate(expr)?) {
            Ok([value]) => Ok(value),
            Err(values) => fault(expr.at, format!("one value belongs here, but there are {}", values.len())),
        }
    }

    fn evaluate(&mut self, expr: &Expr) -> Parsed<Vec<Value>> {
        tick(20);
        let at = expr.at;
        Ok(vec![match &expr.node {
            Node::Integer(value) => match value.to_i64().filter(|&small| i32::try_from(small).is_ok()) {
                Some(small) => Value::Int(small),
                None => Value::BigInt(value.clone()),
            },
            Node::Monomial(_, denominator, _) if denominator.is_zero() => return fault(at, "division by zero"),
            Node::Monomial(numerator, denominator, letters) => {
                let (site, ring) = (self.site(at), self.site(at).ring()?);
                let coefficient =
                    Fraction::new(Poly::constant(ring.space.ring, numerator.clone()), denominator.clone());
                let Some(monomial) = self.monomial(at, letters) else {
                    return fault(
                        at,
                        format!("`{letters:.60}` is no product of one-letter unknowns; write `*` before a name"),
                    );
                };
                binary(site, "*", &Value::Number(ring.polynomial(coefficient)), &monomial?)?
            }
            Node::Text(text) => Value::Text(text[..].into()),
            Node::Name(name, groups) => return self.named(expr, name, groups),
            Node::Index(base, indices) => {
                let (base, indices) = (self.value(base)?, self.values(indices)?);
                return select(self.site(at), &base, &indices);
            }
            Node::Group(members) => return self.values(members),
            Node::Unary(operator, operand) => {
                let operand = self.value(operand)?;
                unary(self.site(at), operator, &operand)?
            }
            Node::Chain(first, rest) => self.chain(first, rest)?,
        }])
    }

    fn chain(&mut self, first: &Expr, rest: &[(&'static str, Expr)]) -> Parsed<Value> {
        let mut total = self.value(first)?;
        let operands = rest.iter().map(|(_, operand)| self.value(operand)).collect::<Parsed<Vec<Value>>>()?;
        let scalars_from = operands.iter().rposition(|operand| !operand.is_scalar()).map_or(0, |last| last + 1);
        for (index, (operator, expr)) in rest.iter().enumerate() {
            let site = self.site(expr.at);
            if matches!((*operator, &total), ("+" | "-", Value::Poly(_))) && index >= scalars_from {
                let signed = |((sign, expr), operand): (&(&str, Expr), &Value)| {
                    self.site(expr.at).element(operand).map(|term| if *sign == "-" { term.negated() } else { term })
                };
                let terms = rest.iter().zip(&operands).skip(index).map(signed).chain([site.element(&total)]);
                return Ok(Value::Poly(site.ring()?.sum(first.at, &terms.collect::<Parsed<Vec<_>>>()?)?));
            }
            total = binary(site, operator, &total, &operands[index])?;
        }
        Ok(total)
    }

    /// The names that `x`, `x(1)` or `x(1..2)(i)` stands for.
    pub fn spelled(&mut self, expr: &Expr) -> Parsed<Vec<String>> {
        let Node::Name(stem, groups) = &expr.node else { return fault(expr.at, "a name belongs here") };
        let mut names = vec![stem.clone()];
        for group in groups {
            let indices = self.values(group)?;
            let site = self.site(expr.at);
            let places = places(site, &indices)?;
            site.entries(names.len() * places.len())?;
            tick(names.len() * places.len() * (20 + names.first().map_or(0, String::len)));
            let listed = |place: &Vec<i64>| place.iter().map(i64::to_string).collect::<Vec<_>>().join(",");
            names =
                names.iter().flat_map(|name| places.iter().map(move |p| format!("{name}({})", listed(p)))).collect();
        }
        Ok(names)
    }

    fn named(&mut self, expr: &Expr, name: &str, groups: &[Vec<Expr>]) -> Parsed<Vec<Value>> {
        let (at, own) = (expr.at, self.names.get(name));
        if own.is_some_and(|slot| slot.kind == "proc") {
            return fault(at, format!("`{name}` is a `proc`, which Orthic does not run; write its result out"));
        }
        let is_map = own.is_some_and(|slot| slot.kind == "map");
        let value = match (groups, CALLS.iter().find(|call| **call == name)) {
            ([arguments], Some(name)) => self.call(at, name, arguments)?,
            ([arguments], _) if name == "defined" && arguments.len() == 1 => self.defined(&arguments[0])?,
            ([arguments], _) if is_function(name) && !self.names.has_family(name) => {
                let arguments = self.values(arguments)?;
                apply(self.site(at), name, &arguments, |ring| &self.names.rings[ring])?
            }
            ([arguments], _) if is_map => self.values(arguments).and_then(|_| self.lookup(at, name))?,
            ([_, ..], _) if !self.names.has_family(name) => {
                let cause = match self.find(at, name) {
                    Some(_) => "is no function; write `*` for a product",
                    None => "is not a function that Orthic knows, and could change the system; write its result out",
                };
                return fault(at, format!("`{name:.60}` {cause}"));
            }
            _ => return self.spelled(expr)?.iter().map(|name| self.lookup(at, name)).collect(),
        };
        Ok(vec![value])
    }

    fn call(&mut self, at: usize, name: &'static str, arguments: &[Expr]) -> Parsed<Value> {
        let arguments = self.values(arguments)?;
        if self.calls.len() == MAX_CALLS {
            return fault(at, format!("the script makes more than {MAX_CALLS} calls, which is the limit"));
        }
        let case = pose(self.site(at), name, &arguments, &self.calls);
        self.calls.push(Call { name, at, case });
        Ok(Value::Answer(self.calls.len() - 1))
    }

    fn defined(&mut self, expr: &Expr) -> Parsed<Value> {
        let name = self.spelled(expr)?.concat();
        Ok(match self.names.get(&name) {
            Some(slot) if matches!(slot.value, Value::Unknown(_)) && slot.home != self.names.current => {
                slot.value.clone()
            }
            Some(_) => Value::Int(1),
            None if name == "basering" => Value::Int(self.names.current.is_some().into()),
            None => Value::Int(-i64::from(self.find(expr.at, &name).is_some())),
        })
    }

    fn monomial(&self, at: usize, letters: &str) -> Option<Parsed<Value>> {
        let ring = self.names.ring()?;
        let typed = |value| if ring.is_number(&value) { Value::Number(value) } else { Value::Poly(value) };
        Some(ring.monomial(at, letters)?.map(typed))
    }

    /// An identifier comes first, then an unknown, then a monomial such as `x2`.
    fn find(&self, at: usize, name: &str) -> Option<Parsed<Value>> {
        if let Some(slot) = self.names.get(name) {
            return Some(Ok(slot.value.clone()));
        }
        if SETTINGS.contains(&name) {
            return Some(Ok(Value::unknown(at, format!("a system depends on `{name}`; write a value in its place"))));
        }
        let ring = self.names.ring()?;
        match ring.spelled.get(name) {
            Some(&var) if ring.space.parameters.has(var) => Some(Ok(Value::Number(ring.unknown(var)))),
            Some(&var) => Some(Ok(Value::Poly(ring.unknown(var)))),
            None if name == "basering" => self.names.current.map(|ring| Ok(Value::Ring(ring))),
            None => self.monomial(at, name),
        }
    }

    fn lookup(&self, at: usize, name: &str) -> Parsed<Value> {
        self.find(at, name).unwrap_or_else(|| {
            let mut known: Vec<&str> = self.names.visible().map(|(name, _)| name).collect();
            known.extend(self.names.ring().iter().flat_map(|ring| ring.spelled.keys().map(String::as_str)));
            known.sort_unstable();
            fault(at, format!("`{name:.60}` is not declared.{}", suggestion(name, known)))
        })
    }
}
