//! The proof schemes of the SymbolicData project.

use std::cell::Cell;

use indexmap::{IndexMap, IndexSet};

use super::problem::{Case, Origin};
use super::syntax::expand::within_limits;
use super::syntax::expression::{Expr, Node, parse_relation};
use super::syntax::lexer::Vocabulary;
use super::syntax::lists::split_list;
use super::syntax::names::declared_name;
use super::syntax::source::{Parsed, Text, fault};
use super::syntax::terms::{misused, term};
use super::syntax::xml::Element;
use crate::geometry::translation::{GEOCODE, Scheme};

const MAX_ENTRIES: usize = 500;

/// A definition with its id, or else a hypothesis or a conclusion.
struct Entry<'a> {
    section: &'a str,
    id: Option<&'a str>,
    text: &'a Text,
    formula: Expr,
}

/// The unknowns, each with whether it is a variable.
#[derive(Default)]
struct Declared(IndexMap<String, bool>);

fn function(word: &str) -> Option<&'static str> {
    let plain = word.to_lowercase().replace("centre", "center");
    GEOCODE.iter().map(|(name, _)| *name).find(|name| *name == word || *name == plain)
}

impl Vocabulary for Declared {
    fn is_function(&self, name: &str) -> bool {
        function(name).is_some()
    }

    fn is_declared(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }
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
    let (mut title, mut entries, mut declared) = (None, Vec::new(), Declared::default());
    for section in &root.children {
        match &section.name[..] {
            "Title" => title = Some(section.text.value.trim().to_owned()),
            "vars" | "parameters" => {
                for text in split_list(&section.text, true) {
                    declared.0.entry(declared_name(&text)?).or_insert(section.name == "vars");
                }
            }
            "Points" | "Assignments" | "Properties" | "Conclusions" => {
                for element in &section.children {
                    let id = matches!(&section.name[..], "Points" | "Assignments")
                        .then(|| element.attribute("id"))
                        .transpose()?;
                    let relation =
                        parse_relation(&element.text.value, &declared).map_err(|fault| element.text.place(fault))?;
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
        if entries.len() + declared.0.len() > MAX_ENTRIES {
            return fault(section.at, format!("a proof scheme has at most {MAX_ENTRIES} names and entries"));
        }
    }
    check_names(&entries, &declared)?;
    let at = Cell::new(0);
    within_limits(&at, || {
        let mut scheme = Scheme::new(&at);
        declared.0.iter().for_each(|(name, is_variable)| scheme.declare(name, *is_variable));
        for entry in &entries {
            at.set(entry.text.at(0));
            let term = term(&entry.formula, entry.text, function, || GEOCODE.iter().map(|(name, _)| *name).collect())?;
            match entry.id {
                Some(id) => scheme.define(id, &term).map_err(misused)?,
                None => scheme.state(&term, entry.section == "Conclusions").map_err(misused)?,
            }
        }
        Ok(Case { title, origin: Origin::ProofScheme, ..Case::new(scheme.statement()) })
    })
}

/// Lists all names that are undeclared, or used before their definition.
fn check_names(entries: &[Entry], declared: &Declared) -> Parsed<()> {
    let (mut defined, mut missing) = (IndexSet::new(), IndexMap::new());
    for entry in entries {
        let mut names = Vec::new();
        mentioned(&entry.formula, &mut names);
        for (name, at) in names
            .into_iter()
            .filter(|(name, _)| !defined.contains(name) && !declared.is_declared(name))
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
