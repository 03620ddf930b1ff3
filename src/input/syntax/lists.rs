//! Several entries in one text.

use super::lines::{deeper, formulas};
use super::source::{Parsed, Text, fault};

/// Splits at the commas and semicolons outside brackets, and with `at_blanks` at blanks too.
pub fn split_list(text: &Text, at_blanks: bool) -> Vec<Text> {
    let mut depth = 0;
    let separates = |c: char| {
        depth = deeper(depth, c);
        depth == 0 && (c == ',' || c == ';' || at_blanks && c.is_whitespace())
    };
    text.value.split(separates).map(str::trim).filter(|part| !part.is_empty()).map(|part| text.part(part)).collect()
}

/// What stands between brackets that enclose the whole text.
pub(super) fn enclosed(text: &Text) -> Option<Text> {
    let whole = text.value.trim();
    let inner = [('[', ']'), ('{', '}'), ('(', ')')]
        .into_iter()
        .find_map(|(opening, closing)| whole.strip_prefix(opening)?.strip_suffix(closing))?;
    let depth = inner.chars().try_fold(1, |depth, c| Some(deeper(depth, c)).filter(|&depth| depth > 0))?;
    (depth == 1).then(|| text.part(inner))
}

/// The names in `x, y`, `x y` or `[x, y]`.
pub fn split_names(text: &Text) -> Vec<Text> {
    split_list(enclosed(text).as_ref().unwrap_or(text), true)
}

/// The members of `[f, g]`, `{f, g}` or `(f, g)`, or the formulas on its lines, or else the text itself.
pub fn members(text: &Text) -> Parsed<Vec<Text>> {
    let Some(inner) = enclosed(text).filter(|inner| !inner.value.trim().is_empty() || !text.value.contains('(')) else {
        return formulas(text);
    };
    let members = split_list(&inner, false);
    for pair in members.windows(2) {
        let (before, after) = (&pair[0].value, &pair[1].value);
        let stem = before.trim_end_matches(|c: char| c.is_ascii_digit());
        let ends_in_number = stem.len() < before.len() && !stem.ends_with(|c: char| c.is_alphabetic() || c == '_');
        // In x^2,3*y and x = 0,2*y the comma can only separate; in x - 0,5*y and x = 1,5 it hardly does.
        let is_idle_zero = &before[stem.len()..] == "0" && !stem.trim_end().ends_with('=');
        if ends_in_number
            && pair[0].at(before.len()) + 1 == pair[1].at(0)
            && after.starts_with(|c: char| c.is_ascii_digit())
            && (is_idle_zero || after.chars().all(|c| c.is_ascii_digit()))
        {
            let message =
                "this comma is ambiguous; write a decimal point (0.5), or a blank after a comma between entries";
            return fault(pair[0].at(before.len()), message);
        }
    }
    Ok(members.iter().map(formulas).collect::<Parsed<Vec<_>>>()?.concat())
}
