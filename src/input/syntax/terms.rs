//! The lines of a construction, as terms.

use std::collections::HashSet;

use num_rational::BigRational;

use super::expression::MAX_NESTING;
use super::expression::{Expr, Node as Syntax, parse_chain};
use super::lexer::{Vocabulary, has_corners};
use super::lines::{RELATIONS, deeper};
use super::lists::enclosed;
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
        Syntax::Call(name, parts) if name == ":" => match &parts[..] {
            [top, bottom] => Node::Product(vec![(false, inner(top)?), (true, inner(bottom)?)]),
            _ => {
                return fault(
                    at,
                    "a ratio of more than two stands in an equation with one of as many, as in a : b : c = 3 : 4 : 5",
                );
            }
        },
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
            let is_common = matches!(function, "sin" | "cos" | "tan" | "abs" | "power" | "perimeter");
            // A step that an earlier release lacked must not turn the product `ratio(a + b)` into a call.
            let is_late = matches!(function, "cot" | "ratio" | "median" | "altitude" | "symmedian" | "arc")
                || function.ends_with("radius") && function != "radius"
                || function == "semiperimeter";
            !(is_common && self.unknowns.contains(name) || is_late && self.is_whole_name(name))
        })
    }

    fn is_declared(&self, name: &str) -> bool {
        let is_defined = |name: &str| self.defined.contains(name);
        self.unknowns.contains(name) || is_defined(name) || !split_points(name, &is_defined).is_empty()
    }

    fn is_whole_name(&self, name: &str) -> bool {
        self.unknowns.contains(name) || self.defined.contains(name)
    }

    fn is_geometric(&self) -> bool {
        true
    }

    fn is_scholastic(&self) -> bool {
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

/// What follows a sign of denial.
fn denied(text: &str) -> Option<&str> {
    let plain = text.trim_start();
    plain.strip_prefix("not").filter(|rest| rest.starts_with([' ', '('])).or(plain.strip_prefix(['!', '¬', '~']))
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
        self.nested(text, 0)
    }

    /// The connective that binds least, with the statements that it joins.
    fn joined(&self, text: &Text) -> Option<(&'static str, Vec<Text>)> {
        [("or", "∨"), ("and", "∧")].into_iter().filter(|(word, _)| !self.is_whole_name(word)).find_map(
            |(word, sign)| {
                let (whole, mut depth, mut cuts) = (&text.value[..], 0, vec![0]);
                for (at, c) in whole.char_indices() {
                    depth = deeper(depth, c);
                    let is_apart = whole[..at].ends_with([' ', ')', '\n'])
                        && whole[at..].strip_prefix(word).is_some_and(|rest| rest.starts_with([' ', '(', '\n']));
                    let length = if is_apart {
                        word.len()
                    } else if whole[at..].starts_with(sign) {
                        sign.len()
                    } else {
                        0
                    };
                    cuts.extend((depth == 0 && length > 0).then_some([at, at + length]).into_iter().flatten());
                }
                cuts.push(whole.len());
                (cuts.len() > 2)
                    .then(|| (word, cuts.chunks(2).map(|cut| text.part(whole[cut[0]..cut[1]].trim())).collect()))
            },
        )
    }

    /// `a : b : c = d : e : f` as a/d = b/e = c/f, with any numbers as the divisors.
    fn proportion(&self, sides: [&Expr; 2], text: &Text) -> Parsed<Option<Term>> {
        let [Syntax::Call(first, left), Syntax::Call(second, right)] = sides.map(|own| &own.node) else {
            return Ok(None);
        };
        if first != ":" || second != ":" || left.len() != right.len() {
            return Ok(None);
        }
        let is_number = |own: &Expr| matches!(own.node, Syntax::Number(..));
        let (tops, bottoms) = if left.iter().all(is_number) { (right, left) } else { (left, right) };
        let share = |(top, bottom)| {
            Ok(Term { at: text.at(sides[0].at), ..Term::quotient([self.term(top, text)?], [self.term(bottom, text)?]) })
        };
        let shares: Vec<Term> = tops.iter().zip(bottoms).map(share).collect::<Parsed<_>>()?;
        Ok(Some(Term::call(shares[0].at, "and", shares.windows(2).map(|own| related('=', &own[0], &own[1])).collect())))
    }

    fn term(&self, expr: &Expr, text: &Text) -> Parsed<Term> {
        term(expr, text, function_named, || function_names().collect())
    }

    fn nested(&self, text: &Text, depth: usize) -> Parsed<Term> {
        if depth > MAX_NESTING {
            return fault(
                text.at(0),
                format!("the formula is nested more than {MAX_NESTING} deep, which is the limit"),
            );
        }
        if let Some((word, parts)) = self.joined(text) {
            return Ok(Term::call(
                text.at(0),
                word,
                parts.iter().map(|own| self.nested(own, depth + 1)).collect::<Parsed<_>>()?,
            ));
        }
        let is_statement = |own: &Text| {
            self.joined(own).is_some() || denied(&own.value).is_some() || own.value.contains(|c| RELATIONS.contains(c))
        };
        if let Some(inner) = enclosed(text).filter(is_statement).filter(|_| text.value.trim_start().starts_with('(')) {
            return self.nested(&inner, depth + 1);
        }
        let plain = text.value.trim_start();
        if let Some(rest) = denied(plain) {
            return Ok(Term::call(text.at(0), "not", vec![self.nested(&text.part(rest), depth + 1)?]));
        }
        let own = text.part(plain);
        let (mut first, mut rest) = parse_chain(&own.value, self).map_err(|fault| own.place(fault))?;
        // SymPy's relations.
        if let (Syntax::Call(name, sides), []) = (&first.node, &rest[..])
            && let ("Eq" | "Ne", [left, right]) = (&name[..], &sides[..])
        {
            (first, rest) = (left.clone(), vec![(if name == "Eq" { '=' } else { '≠' }, right.clone())]);
        }
        let sides = Vec::from_iter([&first].into_iter().chain(rest.iter().map(|(_, side)| side)));
        let link = |((sign, _), pair): (&(char, Expr), &[&Expr])| match (*sign == '=')
            .then(|| self.proportion([pair[0], pair[1]], &own))
            .transpose()?
            .flatten()
        {
            Some(whole) => Ok(whole),
            None => Ok(related(*sign, &self.term(pair[0], &own)?, &self.term(pair[1], &own)?)),
        };
        let mut links: Vec<Term> = rest.iter().zip(sides.windows(2)).map(link).collect::<Parsed<_>>()?;
        match links.len() {
            0 => self.term(&first, &own),
            1 => Ok(links.remove(0)),
            _ => Ok(Term::call(own.at(first.at), "and", links)),
        }
    }

    /// A definition `names = value`, or else a hypothesis.
    pub fn step(&mut self, line: &Text) -> Parsed<Step> {
        let sides = line.value.split_once('=').filter(|(left, right)| !left.ends_with('!') && !right.starts_with('='));
        let is_area = |left: &str| {
            let inner = left.trim().strip_prefix('[').and_then(|own| own.strip_suffix(']'));
            inner.is_some_and(|own| has_corners(own.trim()))
        };
        let sides = sides.filter(|(left, _)| !is_area(left));
        let targets = sides.map(|(left, _)| split_list(&line.part(left.trim_end_matches(':')), false));
        let name = |text: &Text| {
            let is_call = text.value.split_once(['(', '[']).is_some_and(|(stem, _)| self.is_function(stem));
            Some((declared_name(text).ok().filter(|_| !is_call)?, text.at(0)))
        };
        let names = targets.iter().flatten().map(name).collect::<Option<Vec<_>>>().filter(|names| !names.is_empty());
        let names =
            names.filter(|_| self.joined(line).is_none() || !self.is_declared(sides.map_or("", |own| own.0.trim())));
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
