//! The input files of msolve: a line of variables, a line with the characteristic, and
//! polynomials separated by commas.

use super::case::Draft;
use super::syntax::lexer::is_plain_name;
use super::syntax::lists::split_list;
use super::syntax::source::{Parsed, Text, fault};

/// The first two lines that are not blank, and the rest.
fn sections(text: &str) -> Option<[&str; 3]> {
    let (variables, rest) = text.trim_start().split_once('\n')?;
    let rest = rest.trim_start();
    let (characteristic, polynomials) = rest.split_at(rest.find('\n').unwrap_or(rest.len()));
    Some([variables.trim(), characteristic.trim(), polynomials])
}

pub fn is_system(text: &str) -> bool {
    sections(text).is_some_and(|[variables, characteristic, _]| {
        variables.trim_end_matches(',').split(',').all(|name| is_plain_name(name.trim()))
            && characteristic.starts_with(|c: char| c.is_ascii_digit())
            && characteristic.trim_end_matches(',').chars().all(|c| c.is_ascii_digit())
    })
}

pub fn read(text: &str) -> Parsed<Draft> {
    let Some(sections) = sections(text) else {
        return fault(0, "an msolve file has a line of variables, a line with the characteristic, and polynomials");
    };
    let offset = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
    let [variables, characteristic, polynomials] = sections.map(|part| Text::new(part, offset(part)));
    if characteristic.value.trim_end_matches(',') != "0" {
        return fault(characteristic.at(0), "the second line is the characteristic, and only 0 is supported");
    }
    let equations = split_list(&polynomials, false);
    for equation in &equations {
        // Read as a product, two lines without a comma would be a different system.
        let lines: Vec<&str> = equation.value.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
        let is_operand = |c: char| c.is_alphanumeric() || "_()".contains(c);
        if let Some(pair) = lines.windows(2).find(|pair| {
            pair[0].ends_with(|c| is_operand(c) && c != '(') && pair[1].starts_with(|c| is_operand(c) && c != ')')
        }) {
            return fault(equation.part(pair[0]).at(pair[0].len()), "a comma or an operator is missing here");
        }
    }
    Ok(Draft { variables: Some(vec![variables]), hypotheses: Some(equations), ..Draft::default() })
}
