//! Running the statements of a script.

use std::cell::Cell;

use super::entries::{places, store};
use super::evaluator::{Evaluator, SETTINGS};
use super::operators::binary;
use super::tree::{Action, Expr, Node, RingDeclaration, Statement};
use super::value::Value;
use crate::algebra::factor::factor;
use crate::algebra::poly::Order;
use crate::input::syntax::source::{Fault, Parsed, fault};

/// Passes through all the loops of a script together.
const MAX_PASSES: usize = 100_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    Next,
    Break,
    Continue,
    End,
}

/// A variable, and the way to one entry of it.
struct Target {
    name: String,
    path: Vec<Vec<i64>>,
    /// Set if an index is not known, so that any entry might change.
    spoiled: Option<Value>,
}

pub struct Machine<'a> {
    pub evaluator: Evaluator,
    /// The offset beyond which nothing can pose or change a system.
    horizon: usize,
    at: &'a Cell<usize>,
    passes: usize,
    open_loops: usize,
}

impl<'a> Machine<'a> {
    /// `at` follows the statement that is running.
    pub fn new(horizon: usize, at: &'a Cell<usize>) -> Self {
        Machine { evaluator: Evaluator::default(), horizon, at, passes: 0, open_loops: 0 }
    }

    pub fn run(&mut self, statements: &[Statement]) -> Parsed<Flow> {
        for statement in statements {
            if self.open_loops == 0 && statement.at > self.horizon {
                return Ok(Flow::End);
            }
            match self.statement(statement)? {
                Flow::Next => {}
                other => return Ok(other),
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &Statement) -> Parsed<Flow> {
        let at = statement.at;
        self.at.set(at);
        match &statement.action {
            Action::Declare(kind, names, values) => self.declare(kind, names, values)?,
            Action::Assign(targets, values) => self.assign(targets, values)?,
            Action::Count(target, step) => {
                let old = self.evaluator.value(target)?;
                let new = binary(self.evaluator.site(at), "+", &old, &Value::Int(*step))?;
                for target in self.targets(target)? {
                    self.put(at, target, std::slice::from_ref(&new))?;
                }
            }
            Action::Show(exprs) if exprs.iter().all(|expr| self.evaluator.is_inert(expr)) => {}
            Action::Show(exprs) => drop(self.evaluator.values(exprs)?),
            Action::Ring(declaration) => self.ring(declaration)?,
            Action::SetRing(ring) => match self.evaluator.value(ring)? {
                Value::Ring(number) => self.evaluator.names.current = Some(number),
                other => return self.evaluator.site(ring.at).mismatch(&other, "a ring"),
            },
            Action::Kill(names) => {
                for expr in names {
                    self.evaluator.spelled(expr)?.iter().for_each(|name| self.kill(name));
                }
            }
            Action::Procedure(name) => self.evaluator.names.insert(name, "proc", Value::Nothing),
            Action::Block(statements) => return self.run(statements),
            Action::If(condition, then, otherwise) => match self.condition(condition)? {
                Ok(holds) => return self.run(if holds { then } else { otherwise }),
                Err(cause) => self.pass_over(statement, &cause)?,
            },
            Action::While(condition, body, step) => {
                self.open_loops += 1;
                let flow = self.repeat(statement, condition, body, step.as_deref());
                self.open_loops -= 1;
                return flow;
            }
            Action::Break | Action::Continue if self.open_loops == 0 => return fault(at, "this stands in no loop"),
            Action::Break => return Ok(Flow::Break),
            Action::Continue => return Ok(Flow::Continue),
            Action::Quit => return Ok(Flow::End),
            Action::Unreadable(fault) => return Err(fault.clone()),
        }
        Ok(Flow::Next)
    }

    /// Whether the condition holds, or else why that is not known.
    fn condition(&mut self, condition: &Expr) -> Parsed<Result<bool, Fault>> {
        match self.evaluator.value(condition)? {
            Value::Unknown(cause) => Ok(Err((*cause).clone())),
            value => Ok(Ok(self.evaluator.site(condition.at).int(&value)? != 0)),
        }
    }

    fn repeat(
        &mut self,
        whole: &Statement,
        condition: &Expr,
        body: &[Statement],
        step: Option<&Statement>,
    ) -> Parsed<Flow> {
        loop {
            match self.condition(condition)? {
                Ok(true) => self.passes += 1,
                Ok(false) => return Ok(Flow::Next),
                Err(cause) => return self.pass_over(whole, &cause).map(|()| Flow::Next),
            }
            if self.passes > MAX_PASSES {
                return fault(whole.at, format!("the loops run more than {MAX_PASSES} times, which is the limit"));
            }
            match self.run(body)? {
                Flow::Next => step.map_or(Ok(()), |step| self.statement(step).map(drop))?,
                // In Singular, `continue` leaves out the step of a `for`.
                Flow::Continue => {}
                Flow::Break => return Ok(Flow::Next),
                Flow::End => return Ok(Flow::End),
            }
        }
    }

    /// Leaves out a statement that may or may not run, and makes unknown whatever it could assign.
    fn pass_over(&mut self, statement: &Statement, cause: &Fault) -> Parsed<()> {
        let mut stems = Vec::new();
        if !self.only_assigns(statement, false, &mut stems) {
            return Err(cause.clone());
        }
        let names = &mut self.evaluator.names;
        let in_family = |name: &&str| stems.iter().any(|stem| name.split('(').next() == Some(stem));
        let touched: Vec<String> = names
            .visible()
            .map(|(name, _)| name)
            .filter(in_family)
            .chain(stems.iter().copied())
            .map(str::to_owned)
            .collect();
        for name in touched.iter().filter(|name| !SETTINGS.contains(&&name[..])) {
            let kind = names.remove(name).map_or_else(|| "def".to_owned(), |slot| slot.kind);
            names.insert(name, &kind, Value::Unknown(cause.clone().into()));
        }
        Ok(())
    }

    /// Whether the statement can do nothing but assign to names, whose stems are collected.
    fn only_assigns<'s>(&self, statement: &'s Statement, in_loop: bool, stems: &mut Vec<&'s str>) -> bool {
        let inert = |exprs: &[Expr]| exprs.iter().all(|expr| self.evaluator.is_inert(expr));
        let mut assigns = |targets: &'s [Expr]| {
            targets.iter().all(|mut target| {
                let is_inert = self.evaluator.is_inert(target);
                while let Node::Index(base, _) = &target.node {
                    target = base;
                }
                let Node::Name(stem, _) = &target.node else { return false };
                stems.push(stem);
                is_inert && stem != "minpoly"
            })
        };
        let (exprs, inner, in_loop): (&[Expr], Vec<&Statement>, bool) = match &statement.action {
            Action::Declare(_, targets, values) | Action::Assign(targets, values) => {
                return assigns(targets) && inert(values);
            }
            Action::Count(target, _) => return assigns(std::slice::from_ref(target)),
            Action::Show(exprs) => return inert(exprs),
            Action::Break | Action::Continue => return in_loop,
            Action::Block(statements) => (&[], statements.iter().collect(), in_loop),
            Action::If(condition, then, otherwise) => {
                (std::slice::from_ref(condition), then.iter().chain(otherwise).collect(), in_loop)
            }
            Action::While(condition, body, step) => {
                (std::slice::from_ref(condition), body.iter().chain(step.as_deref()).collect(), true)
            }
            _ => return false,
        };
        inert(exprs) && inner.into_iter().all(|statement| self.only_assigns(statement, in_loop, stems))
    }

    fn kill(&mut self, name: &str) {
        if self.evaluator.names.remove(name).is_some_and(|slot| slot.kind == "ring") {
            self.evaluator.names.leave_killed_ring();
        }
    }

    /// Makes room for a new identifier. Singular replaces one of the same type only.
    fn vacate(&mut self, at: usize, name: &str, kind: &str) -> Parsed<()> {
        if let Some(slot) = self.evaluator.names.get(name)
            && ![kind, "def"].contains(&&slot.kind[..])
            && kind != "def"
            && !matches!(slot.value, Value::Unknown(_))
        {
            return fault(at, format!("`{name}` is in use with the type `{}`; choose another name", slot.kind));
        }
        self.kill(name);
        Ok(())
    }

    fn declare(&mut self, kind: &str, declared: &[Expr], values: &[Expr]) -> Parsed<()> {
        let mut targets = Vec::new();
        for mut expr in declared {
            let mut size = Vec::new();
            while let Node::Index(base, index) = &expr.node {
                size.splice(..0, self.evaluator.values(index)?);
                expr = base;
            }
            for name in self.evaluator.spelled(expr)? {
                self.vacate(expr.at, &name, kind)?;
                let site = self.evaluator.site(expr.at);
                let value = match (kind, &size[..]) {
                    (_, [unknown @ Value::Unknown(_), ..] | [_, unknown @ Value::Unknown(_)]) => unknown.clone(),
                    ("matrix", [rows, columns]) => site.filled(site.count(rows)?, site.count(columns)?, &[])?,
                    ("matrix", []) => site.filled(1, 1, &[])?,
                    ("int" | "bigint" | "number" | "poly" | "ideal" | "intvec", []) => {
                        site.assigned(kind, &Value::Nothing, &[Value::Int(0)])?
                    }
                    ("list", []) => site.list(Vec::new())?,
                    ("string", []) => Value::Text("".into()),
                    ("def", []) => Value::Nothing,
                    _ if is_modelled(kind) => return fault(expr.at, "only a matrix has a size, as in matrix M[2][3]"),
                    _ => Value::unknown(
                        expr.at,
                        format!("a system depends on a `{kind}`, which Orthic does not compute"),
                    ),
                };
                self.evaluator.names.insert(&name, kind, value);
                targets.push((expr.at, Target { name, path: Vec::new(), spoiled: None }));
            }
        }
        if values.is_empty() { Ok(()) } else { self.distribute(targets, values) }
    }

    fn assign(&mut self, exprs: &[Expr], values: &[Expr]) -> Parsed<()> {
        if let ([Expr { at, node: Node::Name(name, _) }], [value]) = (exprs, values) {
            if name == "minpoly" {
                return self.minimal_polynomial(*at, value);
            }
            if SETTINGS.contains(&&name[..]) {
                return self.evaluator.value(value).map(drop);
            }
        }
        let mut targets = Vec::new();
        for expr in exprs {
            targets.extend(self.targets(expr)?.into_iter().map(|target| (expr.at, target)));
        }
        self.distribute(targets, values)
    }

    /// One target takes all the values; several take one each, in turn.
    fn distribute(&mut self, mut targets: Vec<(usize, Target)>, exprs: &[Expr]) -> Parsed<()> {
        if targets.len() == 1 {
            let (values, (_, target)) = (self.evaluator.values(exprs)?, targets.remove(0));
            return self.put(exprs[0].at, target, &values);
        }
        let assigned: Vec<&str> = targets.iter().filter_map(|(_, target)| target.name.split('(').next()).collect();
        if !exprs.iter().all(|expr| expr.all_names(&|name, _| !assigned.contains(&name))) {
            return fault(exprs[0].at, "these values use what the same statement assigns; assign one at a time");
        }
        let values = self.evaluator.values(exprs)?;
        let unknown = values.iter().find(|value| matches!(value, Value::Unknown(_)));
        if unknown.is_none() && values.len() != targets.len() {
            return fault(exprs[0].at, format!("there are {} values for {} places", values.len(), targets.len()));
        }
        targets.into_iter().enumerate().try_for_each(|(index, (at, target))| {
            self.put(at, target, std::slice::from_ref(unknown.unwrap_or_else(|| &values[index])))
        })
    }

    fn targets(&mut self, expr: &Expr) -> Parsed<Vec<Target>> {
        let Node::Index(base, indices) = &expr.node else {
            let target = |name| Target { name, path: Vec::new(), spoiled: None };
            return Ok(self.evaluator.spelled(expr)?.into_iter().map(target).collect());
        };
        let (mut bases, indices) = (self.targets(base)?, self.evaluator.values(indices)?);
        let site = self.evaluator.site(expr.at);
        if let Some(unknown) = site.unknown_among(&indices) {
            bases.iter_mut().for_each(|base| base.spoiled = Some(unknown.clone()));
            return Ok(bases);
        }
        let places = places(site, &indices)?;
        site.entries(bases.len() * places.len())?;
        let deeper = |base: &Target, place: &Vec<i64>| Target {
            name: base.name.clone(),
            path: [&base.path[..], std::slice::from_ref(place)].concat(),
            spoiled: base.spoiled.clone(),
        };
        Ok(bases.iter().flat_map(|base| places.iter().map(move |place| deeper(base, place))).collect())
    }

    fn put(&mut self, at: usize, target: Target, values: &[Value]) -> Parsed<()> {
        let Some(mut slot) = self.evaluator.names.remove(&target.name) else {
            return fault(
                self.at.get(),
                format!("`{}` is not declared, so nothing can be assigned to it", target.name),
            );
        };
        let site = self.evaluator.site(at);
        match (target.spoiled, values) {
            (Some(unknown), _) => slot.value = unknown,
            _ if !is_modelled(&slot.kind) && matches!(slot.value, Value::Unknown(_)) => {}
            // A `def` takes the type of its first value, and that is not known.
            _ if slot.kind == "def" && matches!(slot.value, Value::Unknown(_)) => {}
            _ if target.path.is_empty() => slot.value = site.assigned(&slot.kind, &slot.value, values)?,
            (_, [value]) => {
                site.list(vec![slot.value.clone(), site.list(vec![value.clone()])?])?;
                store(site, &mut slot.value, &target.path, value.clone())?;
            }
            _ => return fault(at, format!("an entry takes one value, but there are {}", values.len())),
        }
        self.evaluator.names.insert(&target.name, &slot.kind, slot.value);
        Ok(())
    }

    fn ring(&mut self, declaration: &RingDeclaration) -> Parsed<()> {
        let RingDeclaration { name, field, variables, order } = declaration;
        let is_named =
            |expr: &Expr, names: &[&str]| matches!(&expr.node, Node::Name(own, _) if names.contains(&&own[..]));
        let is_rational = match field.first() {
            Some(first) if is_named(first, &["QQ"]) => true,
            Some(first) if !is_named(first, &["ZZ", "integer", "real", "complex"]) => {
                matches!(self.evaluator.value(first), Ok(Value::Int(0)))
            }
            _ => false,
        };
        if !is_rational {
            let at = field.first().map_or(name.at, |first| first.at);
            return fault(at, "only the rationals, of characteristic 0, are supported; write 0 or (0,a,b)");
        }
        let blocks: Vec<&Expr> = order.iter().filter(|block| !is_named(block, &["c", "C"])).collect();
        let order = match blocks[..] {
            [] if order.is_empty() => Order::Grevlex,
            [block] if is_named(block, &["dp"]) => Order::Grevlex,
            [block] if is_named(block, &["Dp"]) => Order::Grlex,
            [block] if is_named(block, &["lp"]) => Order::Lex,
            _ => return fault(order[0].at, "this order is not supported; use lp, dp or Dp"),
        };
        let (mut unknowns, mut parameters) = (Vec::new(), 0);
        for (index, expr) in field[1..].iter().chain(variables).enumerate() {
            match &expr.node {
                Node::Text(text) => unknowns.push(text.clone()),
                _ => unknowns.extend(self.evaluator.spelled(expr)?),
            }
            parameters = if index + 1 < field.len() { unknowns.len() } else { parameters };
        }
        let (at, name) = (name.at, self.evaluator.spelled(name)?.concat());
        self.vacate(at, &name, "ring")?;
        let ring = self.evaluator.names.add_ring(at, parameters, &unknowns, order)?;
        self.evaluator.names.insert(&name, "ring", ring);
        Ok(())
    }

    fn minimal_polynomial(&mut self, at: usize, expr: &Expr) -> Parsed<()> {
        let value = self.evaluator.value(expr)?;
        let site = self.evaluator.site(expr.at);
        let (ring, minimal) = (site.ring()?, site.element(&value)?);
        if minimal.is_zero() && ring.minimal_polynomial.is_none() {
            return Ok(());
        }
        if ring.space.parameters.vars.len() != 1 || ring.minimal_polynomial.is_some() {
            return fault(at, "`minpoly` is set once, in a ring with one parameter; otherwise use the option \"null\"");
        }
        if !ring.is_number(&minimal) || !matches!(factor(&minimal.dividend().numerator)[..], [(_, 1)]) {
            return fault(expr.at, "`minpoly` must be an irreducible polynomial in the parameter");
        }
        let names = &mut self.evaluator.names;
        names.clear_ring();
        if let Some(current) = names.current {
            names.rings[current].minimal_polynomial = Some(minimal.dividend().clone());
        }
        Ok(())
    }
}

fn is_modelled(kind: &str) -> bool {
    matches!(kind, "int" | "bigint" | "number" | "poly" | "ideal" | "matrix" | "list" | "def" | "string" | "intvec")
}
