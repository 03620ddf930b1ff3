//! Equations and inequalities as people write them down, one on each line.

use super::case::{Draft, Inference};
use super::syntax::inference::undeclared;
use super::syntax::source::{Parsed, Text, fault};
use crate::algebra::poly::Names;

const RELATIONS: [char; 6] = ['=', '<', '>', '≤', '≥', '≠'];
const USUAL_VARIABLES: [&str; 3] = ["x", "y", "z"];

/// What is not blank, without comments.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(|line| line.split('#').next().unwrap_or_default().trim()).filter(|line| !line.is_empty())
}

/// A word and what follows it, in a line such as `variables: x, y`. An equation has no word on its left.
fn keyed(line: &str) -> Option<(String, &str)> {
    let (key, value) = line.split_once([':', '='])?;
    let key = key.trim().to_lowercase();
    super::case::toml_file::KEYS.contains(&&key[..]).then_some((key, value.trim()))
}

/// Quotes and lists under a key belong to case files, and `?` to olympiad problems.
pub fn is_list(text: &str) -> bool {
    let is_foreign = |line: &str| {
        line.contains(['"', '“', '”', '„', '?']) || keyed(line).is_some_and(|own| own.1.starts_with(['[', '\'']))
    };
    let is_formula = |line: &str| {
        keyed(line).is_none_or(|(key, _)| key == "thesis" && line.contains(':'))
            && (line.contains(RELATIONS) || line.contains(['^', '*', '+']) || line.contains(" - "))
    };
    !lines(text).any(is_foreign) && lines(text).any(is_formula)
}

/// Without a number such as `(1)` at either end, or `1.` or `1)` at its start.
fn unnumbered(line: &str) -> &str {
    let is_number = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_ascii_digit());
    let is_bracketed = |word: &str| word.strip_prefix('(').and_then(|own| own.strip_suffix(')')).is_some_and(is_number);
    let is_operator = |c: char| "+-*/^(".contains(c) || RELATIONS.contains(&c);
    match (line.split_once(char::is_whitespace), line.rsplit_once(char::is_whitespace)) {
        (Some((word, rest)), _)
            if (is_bracketed(word) || word.strip_suffix(['.', ')']).is_some_and(is_number))
                && !rest.trim_start().starts_with(|c| is_operator(c) && c != '(' && c != '-')
                && !rest.trim_start().starts_with("- ") =>
        {
            rest.trim_start()
        }
        (_, Some((rest, word))) if is_bracketed(word) && !rest.trim_end().ends_with(is_operator) => rest.trim_end(),
        _ => line,
    }
}

/// A comma separates only whole relations, since it may be a decimal one.
fn formulas(line: &str) -> impl Iterator<Item = &str> {
    let separator = if line.split(',').all(|own| own.contains(RELATIONS)) { ',' } else { ';' };
    line.split([';', separator]).map(str::trim).filter(|own| !own.is_empty())
}

/// x, y and z with any index, or else all names. `ax` counts for x, so that it is refused as a product.
fn likely_variables(draft: &Draft) -> Vec<String> {
    let parameters = super::syntax::names::declare(&draft.parameters, &[]).map_or(Vec::new(), |[own, _]| own);
    let names = undeclared(draft.formulas(), &Names::new(parameters.clone()), &[]);
    let stem = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').to_owned();
    let is_product = |name: &String| name.chars().count() == 2 && name.chars().all(char::is_alphabetic);
    let mut usual: Vec<String> =
        names.iter().filter(|own| USUAL_VARIABLES.contains(&&stem(own)[..])).cloned().collect();
    for letter in USUAL_VARIABLES.map(str::to_owned) {
        let is_factor = names.iter().any(|own| is_product(own) && own.contains(&letter));
        usual.extend((is_factor && !usual.contains(&letter) && !parameters.contains(&letter)).then_some(letter));
    }
    if usual.is_empty() || !draft.parameters.is_empty() { names } else { usual }
}

/// Also gives a note, if the variables were guessed.
pub fn read(text: &str) -> Parsed<(Draft, Option<String>)> {
    let whole = Text::new(text, 0);
    let mut draft = Draft { hypotheses: Some(Vec::new()), ..Draft::default() };
    for line in lines(&whole.value) {
        let Some((key, value)) = keyed(line) else {
            draft
                .hypotheses
                .get_or_insert_default()
                .extend(formulas(unnumbered(line).trim_end_matches([',', '.'])).map(|own| whole.part(own)));
            continue;
        };
        match &key[..] {
            "title" => draft.title = Some(value.to_owned()),
            "parameters" => draft.parameters.push(whole.part(value)),
            "variables" => draft.variables.get_or_insert_default().push(whole.part(value)),
            "thesis" => draft.thesis.push(whole.part(value)),
            _ => {
                let message = "beside plain equations only `variables`, `parameters`, `thesis` and `title` can stand";
                return fault(whole.part(line).at(0), format!("{message}; for `{key}` write a case file"));
            }
        }
    }
    draft.inference = draft.parameters.is_empty().then_some(Inference::All);
    let guessed = draft.variables.is_none().then(|| likely_variables(&draft));
    draft.variables = draft.variables.or(guessed.as_ref().map(|all| all.iter().map(|own| Text::new(own, 0)).collect()));
    let note = |all: Vec<String>| {
        format!("the variables are taken to be {:.500}; a line such as `variables: x, y` names them", all.join(", "))
    };
    Ok((draft, guessed.filter(|all| !all.is_empty()).map(note)))
}
