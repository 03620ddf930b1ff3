//! The parts of a case as text, from a file or from the command line.

use num_rational::BigRational;

use super::choices::Choices;
use crate::input::syntax::names::declare;
use crate::input::syntax::point::{parameter, parse_rational};
use crate::input::syntax::source::{Parsed, Text, fault, suggestion};
use crate::poly::{Names, Order, Var};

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
    /// The swept values, by the place of each parameter in `parameters`.
    pub(super) fn point(&self) -> Parsed<Vec<(Var, BigRational)>> {
        let [parameters, _] = declare(&self.parameters, &[])?;
        let names = Names::new(parameters);
        self.values.iter().map(|(name, value)| Ok((parameter(name, &names)?, parse_rational(value)?))).collect()
    }
}
