//! The proof schemes of the SymbolicData project.

use std::cell::Cell;

use indexmap::{IndexMap, IndexSet};

use crate::geometry::{GEOCODE, Kind, Object, Sketch};
use crate::input::interpreter::{Interpreter, number};
use crate::input::problem::{Case, Origin};
use crate::input::syntax::expand::within_limits;
use crate::input::syntax::expression::{Expr, Node, parse_relation};
use crate::input::syntax::lists::split_list;
use crate::input::syntax::names::declared_name;
use crate::input::syntax::source::{Parsed, Text, fault};
use crate::input::syntax::xml::Element;
use crate::poly::Order;

const MAX_ENTRIES: usize = 500;

/// A definition with its id, or else a hypothesis or a conclusion.
struct Entry<'a> {
    section: &'a str,
    id: Option<&'a str>,
    text: &'a Text,
    formula: Expr,
}

fn mentioned<'a>(expr: &'a Expr, names: &mut Vec<(&'a str, usize)>) {
    match &expr.node {
        Node::Number(..) => {}
        Node::Name(name) => names.push((name, expr.at)),
        Node::Call(_, arguments) => arguments.iter().for_each(|argument| mentioned(argument, names)),
        Node::Sum(parts) | Node::Product(parts) => parts.iter().for_each(|(_, part)| mentioned(part, names)),
        Node::Power(base, raised) => [base, raised].into_iter().for_each(|part| mentioned(part, names)),
    }
}

pub fn read(root: &Element) -> Parsed<Case> {
    let mut interpreter = Interpreter { sketch: Sketch::default(), vocabulary: &GEOCODE, bound: IndexMap::new() };
    let (mut title, mut entries) = (None, Vec::new());
    for section in &root.children {
        match &section.name[..] {
            "Title" => title = Some(section.text.value.trim().to_owned()),
            "vars" | "parameters" => {
                for text in split_list(&section.text, true) {
                    declare(
                        &mut interpreter,
                        &declared_name(&text)?,
                        if section.name == "vars" { Kind::Variable } else { Kind::Declared },
                    );
                }
            }
            "Points" | "Assignments" | "Properties" | "Conclusions" => {
                for element in &section.children {
                    let id = matches!(&section.name[..], "Points" | "Assignments")
                        .then(|| element.attribute("id"))
                        .transpose()?;
                    let relation =
                        parse_relation(&element.text.value, &interpreter).map_err(|fault| element.text.place(fault))?;
                    entries.push(Entry {
                        section: &section.name,
                        id,
                        text: &element.text,
                        formula: relation.difference,
                    });
                }
            }
            _ => {}
        }
        if entries.len() + interpreter.bound.len() > MAX_ENTRIES {
            return fault(section.at, format!("a proof scheme has at most {MAX_ENTRIES} names and entries"));
        }
    }
    check_names(&entries, &interpreter)?;
    let at = Cell::new(0);
    within_limits(&at, || {
        for entry in &entries {
            at.set(entry.text.at(0));
            let value = interpreter.evaluate(&entry.formula).map_err(|fault| entry.text.place(fault))?;
            match (entry.id, entry.section) {
                (Some(id), _) => drop(interpreter.bound.insert(id.to_owned(), value)),
                (None, "Properties") => interpreter.sketch.hypotheses.push(number(at.get(), value)?.value),
                (None, _) => interpreter.sketch.thesis.push(number(at.get(), value)?.value),
            }
        }
        Ok(Case {
            title,
            origin: Origin::ProofScheme,
            ..Case::new(interpreter.sketch.statement([Order::Grevlex; 2]).0)
        })
    })
}

fn declare(interpreter: &mut Interpreter, name: &str, kind: Kind) {
    if !interpreter.bound.contains_key(name) {
        let value = interpreter.sketch.unknown(kind, Some(name.to_owned()));
        interpreter.bound.insert(name.to_owned(), Object::Number(value.into()));
    }
}

/// Lists all names that are undeclared, or used before their definition.
fn check_names(entries: &[Entry], interpreter: &Interpreter) -> Parsed<()> {
    let (mut defined, mut missing) = (IndexSet::new(), IndexMap::new());
    for entry in entries {
        let mut names = Vec::new();
        mentioned(&entry.formula, &mut names);
        for (name, at) in names
            .into_iter()
            .filter(|(name, _)| !defined.contains(name) && !interpreter.bound.contains_key(*name))
            .collect::<Vec<_>>()
        {
            missing.entry(name).or_insert(entry.text.at(at));
        }
        if entry.id.is_some_and(|id| !defined.insert(id)) {
            return fault(entry.text.at(0), "this id is defined twice; rename one");
        }
    }
    match missing.first() {
        Some((_, &at)) => fault(
            at,
            format!(
                "undefined at the place of use: {}; correct the name, define it earlier, or declare it in <parameters> or <vars>",
                Vec::from_iter(missing.keys().copied()).join(", ")
            ),
        ),
        None => Ok(()),
    }
}
