//! The OpenMath query `polygb2.extended_in(variables, hypotheses, theses[, 1])`.

use std::cell::Cell;

use super::draft::declare;
use super::expand::{integer, within_limits};
use super::names::Scope;
use super::openmath_values::{Evaluator, application};
use super::source::{Parsed, Text, fault};
use super::xml::Element;
use super::{Case, Origin};
use crate::discovery::Statement;
use crate::poly::{Fraction, Order};
use crate::segments::Space;

fn list(element: &Element) -> Parsed<&[Element]> {
    match application(element)? {
        (symbol, items) if symbol == "list1.list" => Ok(items),
        (symbol, _) => fault(element.at, format!("expected list1.list, but found the symbol {symbol}")),
    }
}

pub fn read(root: &Element) -> Parsed<Case> {
    let query = if let ("OMOBJ", [only]) = (&root.name[..], &root.children[..]) { only } else { root };
    let (symbol, arguments) = application(query)?;
    let ("polygb2.extended_in", [variables, hypotheses, theses, flag @ ..]) = (&symbol[..], arguments) else {
        let message = format!(
            "expected polygb2.extended_in(variables, hypotheses, theses), but found {symbol} with {} arguments",
            arguments.len()
        );
        return fault(query.at, message);
    };
    let name = |variable: &Element| match &variable.name[..] {
        "OMV" => Ok(Text::new(variable.attribute("name")?, variable.at)),
        other => fault(variable.at, format!("the first list holds variables (OMV), but this is <{other}>")),
    };
    let [_, names] = declare(&[], &list(variables)?.iter().map(name).collect::<Parsed<Vec<_>>>()?)?;
    let space = Space::new(Vec::new(), names, Order::Grevlex, Order::Grevlex);
    let evaluator = Evaluator { scope: Scope::new(&space.names), ring: space.ring };
    let polynomials =
        |element| list(element)?.iter().map(|item| evaluator.scalar(item)).collect::<Parsed<Vec<Fraction>>>();
    let (hypotheses, thesis, cofactors) = within_limits(&Cell::new(query.at), || {
        let cofactors = match flag {
            [] => false,
            [flag] => match integer(&evaluator.scalar(flag)?).and_then(|value| value.to_i64()) {
                Some(value @ (0 | 1)) => value == 1,
                _ => return fault(flag.at, "the fourth argument is 1 to ask for the cofactors, or 0"),
            },
            [_, extra, ..] => return fault(extra.at, "polygb2.extended_in takes at most four arguments"),
        };
        Ok((polynomials(hypotheses)?, polynomials(theses)?, cofactors))
    })?;
    let statement = Statement { hypotheses, thesis, ..Statement::empty(space.clone()) };
    Ok(Case { origin: Origin::OpenMath { cofactors }, ..Case::new(statement) })
}
