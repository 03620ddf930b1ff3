//! Values for parameters, as in `a=1,b=2/3`.

use num_rational::BigRational;

use super::expand::parse_polynomial;
use super::lists::{split_list, split_names};
use super::names::{Scope, declared_name};
use super::source::{Parsed, Text, fault, suggestion};
use crate::algebra::poly::{Names, Ring, Var};

pub fn parse_rational(text: &Text) -> Parsed<BigRational> {
    let value = parse_polynomial(&text.value, &Names::default(), Ring::grevlex([]));
    let Ok(value) = value else {
        return fault(text.at(0), "expected a rational number, such as 2, -0.5 or 2/3");
    };
    let numerator = value.numerator.coefficients().first().cloned().unwrap_or_default();
    Ok(BigRational::new((&numerator).into(), (&value.denominator).into()))
}

pub fn parameter(text: &Text, parameters: &Names) -> Parsed<Var> {
    let (name, known) = (declared_name(text)?, parameters.all());
    let hint = suggestion(&name, known.iter().map(String::as_str));
    Scope::new(parameters).find(&name).map_or_else(
        || fault(text.at(0), format!("`{name}` is not among the parameters ({}).{hint}", known.join(", "))),
        Ok,
    )
}

/// The parameters in a list, in their own order.
pub fn parse_parameters(text: &str, parameters: &Names) -> Parsed<Vec<Var>> {
    let listed = split_names(&Text::new(text, 0))
        .iter()
        .map(|name| parameter(name, parameters))
        .collect::<Parsed<Vec<Var>>>()?;
    Ok((0..parameters.all().len()).filter(|var| listed.contains(var)).collect())
}

/// The assigned values, in the order of `parameters`. With `complete`, each must have one.
pub fn parse_point(text: &str, parameters: &Names, complete: bool) -> Parsed<Vec<(Var, BigRational)>> {
    let mut point = Vec::new();
    for entry in split_list(&Text::new(text, 0), false) {
        let Some((name, value)) = entry.value.split_once('=') else {
            return fault(
                entry.at(0),
                "expected name=value, as in a=1,b=2/3; a decimal takes a point (0.5), not a comma",
            );
        };
        let (var, name) = (parameter(&entry.part(name.trim()), parameters)?, name.trim());
        if point.iter().any(|(earlier, _)| *earlier == var) {
            return fault(entry.at(0), format!("`{name}` has two values; keep one"));
        }
        point.push((var, parse_rational(&entry.part(value))?));
    }
    point.sort();
    match (0..parameters.all().len()).find(|var| complete && !point.iter().any(|(given, _)| given == var)) {
        Some(missing) => {
            fault(text.len(), format!("`{}` has no value; give one for every parameter", parameters.all()[missing]))
        }
        None => Ok(point),
    }
}
