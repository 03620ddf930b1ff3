//! The parts of a case as text, from a file or from the command line.

use num_rational::BigRational;

use super::choices::Choices;
use crate::algebra::poly::{Names, Order, Var};
use crate::input::syntax::inference::undeclared;
use crate::input::syntax::names::declare;
use crate::input::syntax::point::{parameter, parse_rational};
use crate::input::syntax::source::{Parsed, Text, fault, suggestion};

/// A batch's journal holds hashes of this, so a new field must stay out of the JSON when it is not set.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct Draft {
    pub title: Option<String>,
    pub source: Option<String>,
    pub parameters: Vec<Text>,
    pub variables: Option<Vec<Text>>,
    pub order: Option<Text>,
    pub parameter_order: Option<Text>,
    pub hypotheses: Option<Vec<Text>>,
    pub thesis: Vec<Text>,
    pub null: Vec<Text>,
    pub nonnull: Vec<Vec<Text>>,
    pub saturate: Vec<Text>,
    pub construction: Option<Text>,
    pub tracer: Vec<Text>,
    pub sweep: Vec<(Text, Choices)>,
    /// The values that one instance of a sweep gives to parameters.
    pub values: Vec<(Text, Text)>,
    pub mover: Option<Vec<Text>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub envelope: Option<Text>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub find: Vec<Text>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub relate: Vec<Text>,
    /// Set if nobody has listed the parameters.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub inference: Option<Inference>,
}

/// Which of the names that are no variables are taken for parameters.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Inference {
    All,
    /// For a file, where `y` beside the variable `x`, or `u3` beside `u1`, is more likely a variable that was forgotten.
    Unlike,
}

fn are_alike(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'));
    a == b || [a, b].iter().all(|stem| matches!(*stem, "x" | "y" | "z"))
}

pub fn parse_order(text: Option<&Text>) -> Parsed<Order> {
    let Some(text) = text else {
        return Ok(Order::Grevlex);
    };
    match (text.value.trim(), &text.value.trim().to_lowercase()[..]) {
        ("Dp", _) | (_, "grlex" | "deglex" | "glex") => Ok(Order::Grlex),
        ("dp", _) | (_, "grevlex" | "degrevlex" | "tdeg" | "drl") => Ok(Order::Grevlex),
        (_, "lex" | "lp" | "plex") => Ok(Order::Lex),
        (name, _) => {
            let hint = suggestion(name, ["lex", "grlex", "grevlex"]);
            fault(text.at(0), format!("unknown order {name:?}; use lex, grlex or grevlex.{hint}"))
        }
    }
}

impl Draft {
    pub fn formulas(&self) -> impl Iterator<Item = &Text> {
        let lists = self.hypotheses.iter().chain([&self.thesis, &self.null, &self.saturate, &self.find]);
        lists.chain(&self.nonnull).flatten().chain(&self.envelope)
    }

    /// The parameters of a polynomial case that does not list them.
    pub(super) fn inferred(&self) -> Vec<String> {
        let listed = self.variables.as_deref().filter(|_| self.inference.is_some() && self.construction.is_none());
        let Some(Ok([_, variables])) = listed.map(|texts| declare(&[], texts)) else { return Vec::new() };
        let mut names = undeclared(self.formulas(), &Names::new(variables.clone()), &variables);
        let is_swept = |name: &String| self.values.iter().any(|(key, _)| key.value == *name);
        let is_doubtful = |name: &String| !is_swept(name) && variables.iter().any(|own| are_alike(own, name));
        names.retain(|name| self.inference == Some(Inference::All) || !is_doubtful(name));
        names
    }

    /// The swept values, by the place of each parameter in `parameters`.
    pub(super) fn point(&self) -> Parsed<Vec<(Var, BigRational)>> {
        let [parameters, _] = declare(&self.parameters, &[])?;
        let names = Names::new(parameters);
        self.values.iter().map(|(name, value)| Ok((parameter(name, &names)?, parse_rational(value)?))).collect()
    }
}
