//! The lines of a construction, as terms.

use std::collections::HashSet;

use num_rational::BigRational;

use super::expression::{Expr, Node as Syntax, parse_chain};
use super::lexer::Vocabulary;
use super::lists::split_list;
use super::names::declared_name;
use super::source::{Fault, Parsed, Text, fault, suggestion};
use crate::geometry::language::{Construction, Misuse, Node, Step, Term, function_named, function_names, split_points};

pub fn misused(Misuse { at, message }: Misuse) -> Fault {
    Fault { at, message }
}

/// `function` gives the first name of a function. A hint at an unknown one comes from `known`.
pub fn term(
    expr: &Expr,
    text: &Text,
    function: fn(&str) -> Option<&'static str>,
    known: fn() -> Vec<&'static str>,
) -> Parsed<Term> {
    let (at, inner) = (text.at(expr.at), |expr: &Expr| term(expr, text, function, known));
    let marked =
        |parts: &[(bool, Expr)]| parts.iter().map(|(mark, part)| Ok((*mark, inner(part)?))).collect::<Parsed<_>>();
    let node = match &expr.node {
        Syntax::Number(top, bottom) => Node::Number(BigRational::new(top.into(), bottom.into())),
        Syntax::Name(name) => Node::Name(name.clone()),
        Syntax::Call(name, arguments) => match function(name) {
            Some(name) => Node::Call(name.to_owned(), arguments.iter().map(inner).collect::<Parsed<_>>()?),
            None => {
                let hint = suggestion(name, known());
                return fault(at, format!("there is no function `{name:.60}`.{hint}"));
            }
        },
        Syntax::Sum(parts) => Node::Sum(marked(parts)?),
        Syntax::Product(parts) => Node::Product(marked(parts)?),
        Syntax::Power(base, raised) => Node::Power(inner(base)?.into(), inner(raised)?.into()),
    };
    Ok(Term { at, node })
}

/// Reads the construction language, and knows the names given so far.
#[derive(Default)]
pub struct Reader {
    /// Parameters and variables, which may be called `sin` or `power`.
    pub unknowns: HashSet<String>,
    defined: HashSet<String>,
}

impl Vocabulary for Reader {
    fn is_function(&self, name: &str) -> bool {
        function_named(name).is_some_and(|function| {
            !matches!(function, "sin" | "cos" | "tan" | "abs" | "power" | "perimeter") || !self.unknowns.contains(name)
        })
    }

    fn is_declared(&self, name: &str) -> bool {
        let is_defined = |name: &str| self.defined.contains(name);
        self.unknowns.contains(name) || is_defined(name) || !split_points(name, &is_defined).is_empty()
    }

    fn is_geometric(&self) -> bool {
        true
    }
}

fn related(sign: char, left: &Term, right: &Term) -> Term {
    let call = |name, sides: [&Term; 2]| Term::call(left.at, name, sides.map(Term::clone).into());
    match sign {
        '≠' => Term::call(left.at, "not", vec![call("=", [left, right])]),
        '<' => call("<", [left, right]),
        '≤' => call("≤", [left, right]),
        '>' => call("<", [right, left]),
        '≥' => call("≤", [right, left]),
        '⊥' => call("perpendicular", [left, right]),
        '∥' => call("parallel", [left, right]),
        '≅' => call("congruent", [left, right]),
        '∼' => call("similar", [left, right]),
        '∈' => call("on", [left, right]),
        _ => call("=", [left, right]),
    }
}

impl Reader {
    /// As it is after reading a construction.
    pub fn after(construction: &Construction) -> Reader {
        let names = |step: &Step| if let Step::Define(names, _) = step { names.clone() } else { Vec::new() };
        Reader {
            unknowns: construction
                .parameters
                .iter()
                .map(|(name, _)| name)
                .chain(&construction.variables)
                .cloned()
                .collect(),
            defined: construction.steps.iter().flat_map(names).map(|(name, _)| name).collect(),
        }
    }

    pub fn defines(&self, name: &str) -> bool {
        self.defined.contains(name)
    }

    /// A statement, or any other formula.
    pub fn formula(&self, text: &Text) -> Parsed<Term> {
        let plain = text.value.trim_start();
        let denied = plain.strip_prefix("not").filter(|rest| rest.starts_with([' ', '(']));
        let denied = denied.or_else(|| plain.strip_prefix(['!', '¬', '~']));
        let own = text.part(denied.unwrap_or(plain));
        let (mut first, mut rest) = parse_chain(&own.value, self).map_err(|fault| own.place(fault))?;
        // SymPy's relations.
        if let (Syntax::Call(name, sides), []) = (&first.node, &rest[..])
            && let ("Eq" | "Ne", [left, right]) = (&name[..], &sides[..])
        {
            (first, rest) = (left.clone(), vec![(if name == "Eq" { '=' } else { '≠' }, right.clone())]);
        }
        let sides = [&first].into_iter().chain(rest.iter().map(|(_, side)| side));
        let mut sides = sides
            .map(|side| term(side, &own, function_named, || function_names().collect()))
            .collect::<Parsed<Vec<_>>>()?;
        let mut links: Vec<Term> =
            rest.iter().zip(sides.windows(2)).map(|((sign, _), pair)| related(*sign, &pair[0], &pair[1])).collect();
        let whole = match links.len() {
            0 => sides.remove(0),
            1 => links.remove(0),
            _ => Term::call(sides[0].at, "and", links),
        };
        Ok(if denied.is_some() { Term::call(text.at(0), "not", vec![whole]) } else { whole })
    }

    /// A definition `names = value`, or else a hypothesis.
    pub fn step(&mut self, line: &Text) -> Parsed<Step> {
        let sides = line.value.split_once('=').filter(|(left, right)| !left.ends_with('!') && !right.starts_with('='));
        let targets = sides.map(|(left, _)| split_list(&line.part(left.trim_end_matches(':')), false));
        let name = |text: &Text| {
            let is_call = text.value.split_once(['(', '[']).is_some_and(|(stem, _)| self.is_function(stem));
            Some((declared_name(text).ok().filter(|_| !is_call)?, text.at(0)))
        };
        let names = targets.iter().flatten().map(name).collect::<Option<Vec<_>>>().filter(|names| !names.is_empty());
        let (Some((_, right)), Some(names)) = (sides, names) else { return self.formula(line).map(Step::Assume) };
        if parse_chain(right, self).is_ok_and(|(_, rest)| !rest.is_empty()) {
            return match &names[..] {
                // Two capitals may be points that are still to come.
                [(name, _)] if self.is_declared(name) || name.matches(char::is_uppercase).count() == 2 => {
                    self.formula(line).map(Step::Assume)
                }
                _ => fault(line.part(right).at(right.find(['=', '≠']).unwrap_or(0)), "a definition has one `=`"),
            };
        }
        let value = self.formula(&line.part(right))?;
        self.defined.extend(names.iter().map(|(name, _)| name.clone()));
        Ok(Step::Define(names, value))
    }
}
