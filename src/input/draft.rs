//! The parts of a case as text, whatever kind of file they came from, and their checking.

use std::cell::Cell;

use num_rational::BigRational;

use super::case::{Case, locus_problem};
use super::expand::{parse_entry, within_limits};
use super::names::{Scope, declared_name, split_list};
use super::point::{parameter, parse_rational};
use super::source::{Parsed, Text, fault, suggestion};
use super::sweep::Choices;
use crate::discovery::Statement;
use crate::poly::{Fraction, Names, Order, Poly, Ring, Var};
use crate::segments::Space;

const MAX_UNKNOWNS: usize = 2000;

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

/// The names of both lists, each of which must be new.
pub fn declare(parameters: &[Text], variables: &[Text]) -> Parsed<[Vec<String>; 2]> {
    let mut lists: [Vec<String>; 2] = Default::default();
    for (index, texts) in [parameters, variables].into_iter().enumerate() {
        for text in texts.iter().flat_map(|text| split_list(text, true)) {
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

impl Draft {
    pub fn into_case(self) -> Parsed<Case> {
        if let Some((key, _)) = self.sweep.first() {
            return fault(
                key.at(0),
                "a file with a sweep is a family of cases; run it with `orthic batch FILE --out DIR`",
            );
        }
        let at = Cell::new(0);
        let case = within_limits(&at, || match &self.construction {
            Some(construction) => super::construction::read(&self, construction, &at),
            None => {
                let case = self.polynomial_case(&at)?;
                Ok(if self.values.is_empty() { case } else { case.specialized(&self.point()?) })
            }
        })?;
        Ok(Case { title: self.title, source: self.source, ..case })
    }

    /// The swept values, by the place of each parameter in `parameters`.
    pub(super) fn point(&self) -> Parsed<Vec<(Var, BigRational)>> {
        let [parameters, _] = declare(&self.parameters, &[])?;
        let names = Names::new(parameters);
        self.values.iter().map(|(name, value)| Ok((parameter(name, &names)?, parse_rational(value)?))).collect()
    }

    fn polynomial_case(&self, at: &Cell<usize>) -> Parsed<Case> {
        let Some(variables) = &self.variables else {
            return fault(0, "the key `variables` is missing; add one such as variables = [\"x\", \"y\"]");
        };
        let [parameters, variables] = declare(&self.parameters, variables)?;
        let space = Space::new(
            parameters,
            variables,
            parse_order(self.order.as_ref())?,
            parse_order(self.parameter_order.as_ref())?,
        );
        let Some(hypotheses) = &self.hypotheses else {
            return fault(
                0,
                "the key `hypotheses` (or `equations`) is missing; add one such as equations = [\"a*x - b\"]",
            );
        };
        let scope = Scope::new(&space.names);
        let read = |texts: &[Text], ring: Ring, sign: char| -> Parsed<Vec<Fraction>> {
            let read_one = |text: &Text| {
                at.set(text.at(0));
                Ok(parse_entry(&text.value, &scope, ring, sign).map_err(|fault| text.place(fault))?.to_ring(space.ring))
            };
            texts.iter().map(read_one).collect()
        };
        let nonnull = |entry: &Vec<Text>| -> Parsed<Vec<Poly>> {
            Ok(read(entry, space.ring, '≠')?.into_iter().map(|fraction| fraction.numerator).collect())
        };
        let statement = Statement {
            hypotheses: read(hypotheses, space.ring, '=')?,
            thesis: read(&self.thesis, space.ring, '=')?,
            null: read(&self.null, space.parameters, '=')?,
            nonnull: self.nonnull.iter().map(nonnull).collect::<Parsed<_>>()?,
            space: space.clone(),
        };
        let among = |texts: Option<&[Text]>, vars: &[Var], noun: &str| {
            let find = |text: &Text| match scope.find(&declared_name(text)?).filter(|var| vars.contains(var)) {
                Some(var) => Ok(var),
                None => fault(text.at(0), format!("`{}` is not among the {noun}", text.value)),
            };
            texts
                .map(|texts| {
                    texts
                        .iter()
                        .flat_map(|text| split_list(text, true))
                        .map(|text| find(&text))
                        .collect::<Parsed<Vec<Var>>>()
                })
                .transpose()
        };
        let (tracer, mover) = (
            among(Some(&self.tracer[..]).filter(|texts| !texts.is_empty()), &space.parameters.vars, "parameters")?,
            among(self.mover.as_deref(), &space.variables, "variables")?,
        );
        let locus = (tracer.is_some() || mover.is_some()).then(|| locus_problem(statement.clone(), tracer, mover));
        Ok(Case { saturate: nonnull(&self.saturate)?, locus, ..Case::new(statement) })
    }
}
