//! Whether a line break in an entry separates two formulas, or wraps one.

use super::lexer::plain_sign;
use super::source::{Parsed, Text, fault};

pub(super) const RELATIONS: &str = "=≠<>≤≥⊥∥≅∼∈";

#[derive(Clone, Copy, PartialEq)]
enum Break {
    Separates,
    Wraps,
    /// Before `-x` or `(x + 1)`, which can start a formula as well as continue one.
    Doubtful,
}

/// How many brackets are open after `c`.
pub(super) fn deeper(depth: usize, c: char) -> usize {
    match c {
        '(' | '[' | '{' => depth + 1,
        ')' | ']' | '}' => depth.saturating_sub(1),
        _ => depth,
    }
}

fn kind(before: &str, after: &str) -> Break {
    let plain = |c: char| plain_sign(c).unwrap_or(c);
    let is_operator = |c: char| "+-*/^!".contains(plain(c)) || RELATIONS.contains(c);
    let has_relation = |text: &str| text.contains(|c| RELATIONS.contains(c));
    let starts_term = after.starts_with(|c| "-([|".contains(plain(c)));
    if before.ends_with(is_operator) || after.starts_with(is_operator) && !starts_term {
        Break::Wraps
    } else if !starts_term || before.ends_with([',', ';']) || has_relation(before) && has_relation(after) {
        Break::Separates
    } else if after.starts_with(is_operator) && after.chars().nth(1) == Some(' ') {
        Break::Wraps
    } else {
        Break::Doubtful
    }
}

/// The breaks outside brackets that stand between two lines of text, with their offsets.
fn breaks(text: &str) -> Vec<(usize, Break)> {
    let mut depth = 0;
    let ends_line = |c: char| {
        depth = deeper(depth, c);
        depth == 0 && c == '\n'
    };
    let lines: Vec<&str> = text.split(ends_line).map(str::trim).filter(|line| !line.is_empty()).collect();
    let offset = |line: &str| line.as_ptr() as usize - text.as_ptr() as usize;
    lines.windows(2).map(|pair| (offset(pair[1]), kind(pair[0], pair[1]))).collect()
}

/// The formulas of a text that has one on each line, or else the text itself.
pub fn formulas(text: &Text) -> Parsed<Vec<Text>> {
    let breaks = breaks(&text.value);
    let those = |wanted: Break| breaks.iter().filter(move |(_, own)| *own == wanted).map(|(at, _)| *at);
    if those(Break::Separates).next().is_none() {
        return Ok(vec![text.clone()]);
    }
    if let Some(at) = those(Break::Doubtful).next() {
        let message = "this line is ambiguous; end the one before with a comma if a new formula starts here, and otherwise with the operator";
        return fault(text.at(at), message);
    }
    let cuts: Vec<usize> = [0].into_iter().chain(those(Break::Separates)).chain([text.value.len()]).collect();
    Ok(cuts.windows(2).map(|cut| text.part(text.value[cut[0]..cut[1]].trim().trim_end_matches([',', ';']))).collect())
}

/// Whether `formulas` takes this for one formula, though it could be several.
pub fn is_doubtful(text: &Text) -> bool {
    breaks(&text.value).iter().any(|(_, own)| *own == Break::Doubtful)
}
