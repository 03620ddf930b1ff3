//! Declared names: their spellings, and what to say about one that is missing.

use std::collections::HashMap;

use super::expression::{Node, Vocabulary, parse_relation};
use super::source::{Parsed, Text, fault, suggestion};
use crate::poly::{Names, Var};

/// Finds a name by its exact spelling, or else with `x_1` taken for `x1`.
pub struct Scope<'a> {
    names: &'a [String],
    index: HashMap<String, Var>,
    unlimited: bool,
}

fn without_index_bar(name: &str) -> String {
    match name.split_once('_') {
        Some((stem, index))
            if !stem.ends_with(|c: char| c.is_ascii_digit()) && index.starts_with(|c: char| c.is_ascii_digit()) =>
        {
            [stem, index].concat()
        }
        _ => name.to_owned(),
    }
}

impl<'a> Scope<'a> {
    pub fn new(names: &'a Names) -> Self {
        let numbered = || names.all().iter().zip(0..);
        let loose = numbered().map(|(name, var)| (without_index_bar(name), var));
        Scope {
            unlimited: false,
            names: names.all(),
            index: loose.chain(numbered().map(|(name, var)| (name.clone(), var))).collect(),
        }
    }

    /// For polynomials that Orthic printed.
    pub fn unlimited(names: &'a Names) -> Self {
        Scope { unlimited: true, ..Scope::new(names) }
    }

    pub fn find(&self, name: &str) -> Option<Var> {
        self.index.get(name).or_else(|| self.index.get(&without_index_bar(name))).copied()
    }

    /// `name` as declared names run together, each with an optional exponent, as in `ax2y`.
    pub fn split_monomial<'n>(&self, mut name: &'n str) -> Option<Vec<(&'a str, &'n str)>> {
        let mut parts = Vec::new();
        while !name.is_empty() {
            let known = self.names.iter().filter(|known| name.starts_with(*known)).max_by_key(|known| known.len())?;
            let rest = &name[known.len()..];
            name = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            parts.push((known.as_str(), &rest[..rest.len() - name.len()]));
        }
        Some(parts)
    }

    pub fn explain_missing(&self, name: &str) -> String {
        let shown: String = name.chars().take(60).collect();
        let advice = match self.split_monomial(&shown) {
            Some(parts) => {
                let spell = |(base, power): &(&str, &str)| {
                    if power.is_empty() { (*base).to_owned() } else { format!("{base}^{power}") }
                };
                format!(" If you mean `{}`, write it so.", parts.iter().map(spell).collect::<Vec<_>>().join("*"))
            }
            None => suggestion(name, self.names.iter().map(String::as_str)),
        };
        format!("`{shown}` is not declared.{advice} A new unknown belongs in `parameters` or `variables`.")
    }
}

impl Vocabulary for Scope<'_> {
    fn is_function(&self, _: &str) -> bool {
        false
    }

    fn is_unlimited(&self) -> bool {
        self.unlimited
    }

    fn is_declared(&self, name: &str) -> bool {
        self.find(name).is_some()
    }
}

/// Splits at the commas and semicolons outside brackets, and with `at_blanks` at blanks too.
pub fn split_list(text: &Text, at_blanks: bool) -> Vec<Text> {
    let mut depth = 0usize;
    let separates = |c: char| {
        depth = match c {
            '(' | '[' => depth + 1,
            ')' | ']' => depth.saturating_sub(1),
            _ => depth,
        };
        depth == 0 && (c == ',' || c == ';' || at_blanks && c.is_whitespace())
    };
    text.value.split(separates).map(str::trim).filter(|part| !part.is_empty()).map(|part| text.part(part)).collect()
}

/// The plain spelling of a name that is being declared.
pub fn declared_name(text: &Text) -> Parsed<String> {
    match parse_relation(&text.value, &Scope::new(&Names::default())).map(|relation| relation.difference.node) {
        Ok(Node::Name(name)) if !name.starts_with('$') => Ok(name),
        _ => fault(
            text.at(0),
            format!(
                "{:?} is not a name; start with a letter and go on with letters, digits or `_`",
                text.value.chars().take(60).collect::<String>()
            ),
        ),
    }
}
