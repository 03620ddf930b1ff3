//! The unknowns that nobody has declared.

use std::collections::BTreeSet;

use super::expression::{Expr, Node, parse_relations};
use super::lists::members;
use super::names::{Scope, constant_advice, is_function_name};
use super::source::Text;
use crate::algebra::poly::Names;

/// Beside functions, the names that their author would not mean as unknowns.
const RESERVED: [&str; 6] = ["inf", "oo", "nan", "and", "or", "not"];

#[derive(Default)]
struct Uses {
    /// As a factor or a term, and as what could only be a function.
    plain: BTreeSet<String>,
    applied: BTreeSet<String>,
    /// Before a bracket, as in `a(x + 1)`.
    bracketed: BTreeSet<String>,
}

impl Uses {
    fn add(&mut self, expr: &Expr, text: &str) {
        match &expr.node {
            Node::Number(..) => {}
            Node::Name(name) => {
                // `S(1)` is read as the name `S1`.
                let is_call = text[expr.at..].trim_start_matches(char::is_alphabetic).starts_with('(');
                (if is_call { &mut self.applied } else { &mut self.plain }).insert(name.clone());
            }
            Node::Call(name, arguments) => {
                let is_letter = name.chars().filter(|c| c.is_alphabetic()).count() == 1;
                let is_product = is_letter && matches!(&arguments[..], [Expr { node: Node::Sum(_), .. }]);
                (if is_product { &mut self.bracketed } else { &mut self.applied }).insert(name.clone());
                arguments.iter().for_each(|argument| self.add(argument, text));
            }
            Node::Sum(parts) | Node::Product(parts) => parts.iter().for_each(|(_, part)| self.add(part, text)),
            Node::Power(base, raised) => [base, raised].into_iter().for_each(|part| self.add(part, text)),
        }
    }
}

/// The names in these formulas that `declared` lacks, in alphabetical order.
///
/// A name that looks like a function, or like a product or a power of one of the `variables` (`ax`, `x2`), is left
/// out. So is a formula with a fault. Reading the formulas then reports those in their places.
pub fn undeclared<'a>(
    texts: impl IntoIterator<Item = &'a Text>,
    declared: &Names,
    variables: &[String],
) -> Vec<String> {
    let (scope, mut uses) = (Scope::ordered(declared), Uses::default());
    for member in texts.into_iter().flat_map(members).flatten() {
        let relations = parse_relations(&member.value, &scope).into_iter().flatten();
        relations.for_each(|relation| uses.add(&relation.difference, &member.value));
    }
    uses.plain.extend(uses.bracketed.difference(&uses.applied).cloned());
    let is_run_together = |name: &str| {
        let (first, rest) = name.split_at(name.chars().next().map_or(0, char::len_utf8));
        variables.iter().any(|own| own == rest || own == first && rest.chars().count() == 1)
    };
    let is_unknown = |name: &String| {
        let is_reserved = RESERVED.contains(&&name[..]) || is_function_name(name) || constant_advice(name).is_some();
        scope.find(name).is_none() && !is_reserved && !is_run_together(name) && !name.starts_with(['$', '_'])
    };
    Scope::distinct(uses.plain.into_iter().filter(is_unknown))
}
