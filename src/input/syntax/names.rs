//! Declared names: their spellings, and what to say about one that is missing.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;
use num_rational::BigRational;

use super::expression::{Node, parse_relation};
use super::lexer::{Vocabulary, is_plain_name};
use super::lists::split_names;
use super::source::{Parsed, Text, fault, suggestion};
use crate::algebra::poly::{Names, Var};

pub const MAX_UNKNOWNS: usize = 2000;

const FUNCTIONS: &str = "sqrt cbrt abs exp log ln lg min max sin cos tan cot sec csc sinh cosh tanh asin acos atan \
    arcsin arccos arctan";

pub fn is_function_name(name: &str) -> bool {
    FUNCTIONS.split_whitespace().any(|own| own.eq_ignore_ascii_case(name))
}

/// Finds a name by its exact spelling, or else with `x_1` taken for `x1`.
pub struct Scope<'a> {
    names: &'a [String],
    index: HashMap<String, Var>,
    /// Names that only OpenMath can declare, such as `A.x`.
    unusual: Vec<&'a str>,
    unlimited: bool,
    ordered: bool,
    /// The values that a sweep gives to parameters.
    pub swept: &'a [(Var, BigRational)],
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
            ordered: false,
            swept: &[],
            unusual: names.all().iter().map(String::as_str).filter(|name| !is_plain_name(name)).collect(),
            names: names.all(),
            index: loose.chain(numbered().map(|(name, var)| (name.clone(), var))).collect(),
        }
    }

    /// For polynomials that Orthic printed.
    pub fn unlimited(names: &'a Names) -> Self {
        Scope { unlimited: true, ..Scope::new(names) }
    }

    /// For relations between real numbers.
    pub fn ordered(names: &'a Names) -> Self {
        Scope { ordered: true, ..Scope::new(names) }
    }

    pub fn find(&self, name: &str) -> Option<Var> {
        self.index.get(name).or_else(|| self.index.get(&without_index_bar(name))).copied()
    }

    /// Without those that are other spellings of an earlier one.
    pub fn distinct(names: impl Iterator<Item = String>) -> Vec<String> {
        names.unique_by(|name| without_index_bar(name)).collect()
    }

    /// `name` as declared names run together, each with an optional exponent, as in `ax2y`.
    fn split_monomial<'n>(&self, mut name: &'n str) -> Option<Vec<(&'a str, &'n str)>> {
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
        if let Some(advice) = constant_advice(name) {
            return format!("`{name}` is not declared. {advice}");
        }
        let advice = match self.split_monomial(&shown) {
            Some(parts) => {
                let spell = |(base, power): &(&str, &str)| {
                    if power.is_empty() { (*base).to_owned() } else { format!("{base}^{power}") }
                };
                format!(" If you mean `{}`, write it so.", parts.iter().map(spell).collect::<Vec<_>>().join("*"))
            }
            None => match shown.split_at(shown.chars().next().map_or(0, char::len_utf8)) {
                (first, rest) if self.find(rest).is_some() => format!(" If you mean `{first}*{rest}`, write it so."),
                _ => suggestion(name, self.names.iter().map(String::as_str)),
            },
        };
        format!("`{shown}` is not declared.{advice} A new unknown belongs in `parameters` or `variables`.")
    }
}

/// For the names of other systems' constants, which are never taken for parameters unasked.
pub(super) fn constant_advice(name: &str) -> Option<String> {
    match name {
        "I" | "im" => Some(format!(
            "List it under `parameters`, and if it is the imaginary unit, put `{name}^2 + 1` under `null`."
        )),
        "pi" | "Pi" | "π" => {
            Some("There is no constant π. Listed under `parameters` it is any number, so read off its case.".to_owned())
        }
        _ => None,
    }
}

impl Vocabulary for Scope<'_> {
    fn is_function(&self, name: &str) -> bool {
        // Where `abs1` is declared, `abs(1)` spells it.
        let is_stem = |own: &String| own.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_') == name;
        self.ordered && matches!(&name.to_lowercase()[..], "sqrt" | "abs") && !self.names.iter().any(is_stem)
    }

    fn is_ordered(&self) -> bool {
        self.ordered
    }

    fn is_unlimited(&self) -> bool {
        self.unlimited
    }

    fn is_declared(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    fn verbatim<'t>(&self, text: &'t str) -> Option<&'t str> {
        let is_whole = |name: &&&str| {
            text.strip_prefix(**name).is_some_and(|rest| !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_'))
        };
        self.unusual.iter().filter(is_whole).map(|name| &text[..name.len()]).max_by_key(|name| name.len())
    }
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

/// The names of both lists, each of which must be new.
pub fn declare(parameters: &[Text], variables: &[Text]) -> Parsed<[Vec<String>; 2]> {
    let mut lists: [Vec<String>; 2] = Default::default();
    for (index, texts) in [parameters, variables].into_iter().enumerate() {
        for text in texts.iter().flat_map(split_names) {
            let name = declared_name(&text)?;
            if lists[index].contains(&name) {
                return fault(text.at(0), format!("`{name}` is listed twice; remove one"));
            }
            if lists[0].contains(&name) {
                return fault(text.at(0), format!("`{name}` is both a parameter and a variable; keep it in one list"));
            }
            if lists[0].len() + lists[1].len() == MAX_UNKNOWNS {
                return fault(text.at(0), format!("there are more than {MAX_UNKNOWNS} unknowns, which is the limit"));
            }
            lists[index].push(name);
        }
    }
    Ok(lists)
}

/// The names in one list.
pub fn declare_all(list: &str) -> Parsed<Names> {
    declare(&[], &[Text::new(list, 0)]).map(|[_, names]| Names::new(names))
}

/// Distinct names that a case file can declare. Those that it already can stay as they are.
pub fn plain_names(names: &[String]) -> Vec<String> {
    let mut taken: HashSet<String> = names.iter().filter(|name| is_plain_name(name)).cloned().collect();
    let plain = |name: &String| {
        if is_plain_name(name) {
            return name.clone();
        }
        let spell = |c: char| if c.is_alphabetic() || c.is_ascii_digit() { c } else { '_' };
        let barred: String = name.trim_end_matches(')').chars().map(spell).collect();
        let barred = if is_plain_name(&barred) { barred } else { format!("_{barred}") };
        let usual = declared_name(&Text::new(name, 0)).ok();
        let mut choices = usual.into_iter().chain([barred.clone()]).chain((2..).map(|n| format!("{barred}_{n}")));
        choices.find(|choice| taken.insert(choice.clone())).unwrap_or_default()
    };
    names.iter().map(plain).collect()
}
