//! A formula as a tree in JSON, for Python to build SymPy's objects from.

use num_bigint::BigInt;
use serde_json::{Value, json};

use super::expression::{Expr, Node, parse_relations};
use super::lexer::Vocabulary;
use super::names::Scope;
use super::source::Parsed;
use crate::algebra::poly::Names;

/// That of hypotheses, and for an answer that has an angle also degrees.
struct Answers<'a>(Scope<'a>, bool);

impl Vocabulary for Answers<'_> {
    fn is_function(&self, name: &str) -> bool {
        self.0.is_function(name)
    }

    fn is_declared(&self, name: &str) -> bool {
        self.0.is_declared(name)
    }

    fn is_geometric(&self) -> bool {
        self.1
    }

    fn is_ordered(&self) -> bool {
        true
    }

    fn is_unlimited(&self) -> bool {
        true
    }

    fn verbatim<'t>(&self, text: &'t str) -> Option<&'t str> {
        self.0.verbatim(text)
    }
}

fn node(expr: &Expr, names: &Names, scope: &Scope) -> Value {
    let inner = |expr: &Expr| node(expr, names, scope);
    let marked = |parts: &[(bool, Expr)], mark: &str| -> Vec<Value> {
        parts
            .iter()
            .map(|(is_marked, part)| if *is_marked { json!([mark, [inner(part)]]) } else { inner(part) })
            .collect()
    };
    match &expr.node {
        // Python limits the length of decimal numbers only.
        Node::Number(top, bottom) => json!(["number", ([top, bottom].map(|own| BigInt::from(own).to_str_radix(16)))]),
        Node::Name(name) => json!(["name", [scope.find(name).map_or(name, |var| &names.all()[var])]]),
        Node::Call(name, arguments) => json!([name.to_lowercase() + "()", Vec::from_iter(arguments.iter().map(inner))]),
        Node::Sum(terms) => json!(["sum", marked(terms, "negative")]),
        Node::Product(factors) => json!(["product", marked(factors, "inverse")]),
        Node::Power(base, raised) => json!(["power", [inner(base), inner(raised)]]),
    }
}

/// For each relation its sign and the difference of its sides, or `null` and a lone expression.
/// A node is its kind and a list of parts.
pub fn tree(text: &str, names: &Names) -> Parsed<Value> {
    let vocabulary = Answers(Scope::ordered(names), text.contains('°'));
    let relations = parse_relations(text, &vocabulary)?;
    Ok(relations
        .iter()
        .map(|own| json!([own.sign.map(|(sign, _)| sign), node(&own.difference, names, &vocabulary.0)]))
        .collect())
}
