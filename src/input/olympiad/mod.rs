//! Problems in the language of AlphaGeometry (Trinh, Wu, Le, He and Luong 2024).

mod clauses;
mod meanings;
mod phrase;
mod placed;
mod predicates;
mod rewriting;

use serde::{Deserialize, Serialize};

use super::drawn::Drawn;
use super::syntax::source::{Parsed, Text};
pub use rewriting::rewritten;

/// One problem of a file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Entry {
    /// Empty if it has none.
    pub name: String,
    pub text: Text,
}

impl Entry {
    pub fn read(&self) -> Parsed<Drawn> {
        let title = Some(self.name.clone()).filter(|name| !name.is_empty());
        let clauses::Reading { construction, places, notes } = clauses::read(&self.text)?;
        Ok(Drawn { title, is_olympiad: true, places, notes, ..Drawn::new(construction)? })
    }
}

fn is_remark(line: &str) -> bool {
    line.is_empty() || line.starts_with('#')
}

/// Whether a line starts with names of points, `=`, and a construction or what follows a placed point.
fn starts_problem(line: &str) -> bool {
    line.split_once('=').is_some_and(|(names, rest)| {
        let word = rest.split([' ', '\t', ';']).find(|word| !word.is_empty()).unwrap_or_default();
        let is_placed = names.contains('@') && (rest.trim().is_empty() || rest.trim_start().starts_with(';'));
        !names.contains(['(', '"', '['])
            && (is_placed || clauses::is_construction(word) || predicates::is_predicate(word))
    })
}

fn has_goal(line: &str) -> bool {
    line.contains('=') && line.contains('?') && !line.contains(['(', '"', '['])
}

/// Whether one of the first two lines starts a problem.
pub fn is_problem(text: &str) -> bool {
    text.lines()
        .map(str::trim)
        .filter(|line| !is_remark(line))
        .take(2)
        .any(|line| starts_problem(line) || has_goal(line))
}

/// A problem may run over several lines. A line before it that is no clause is its name.
pub fn entries(file: &str) -> Vec<Entry> {
    let (whole, mut name) = (Text::new(file, 0), None);
    let mut entries: Vec<Entry> = Vec::new();
    let lines: Vec<&str> = whole.value.lines().map(str::trim).filter(|line| !is_remark(line)).collect();
    for (index, &line) in lines.iter().enumerate() {
        let is_heading = name.is_none()
            && !starts_problem(line)
            && !line.contains(';')
            && !line
                .split('?')
                .skip(1)
                .any(|goal| goal.split_whitespace().next().is_some_and(predicates::is_predicate))
            && lines.get(index + 1).is_some_and(|next| starts_problem(next));
        let goes_on = |last: &&mut Entry| {
            let so_far = &last.text.value;
            let is_open = !so_far.contains('?') && (line.contains(['=', '?']) || so_far.ends_with(','));
            name.is_none() && (is_open || so_far.ends_with('?'))
        };
        match entries.last_mut().filter(goes_on) {
            Some(Entry { text, .. }) => {
                text.value.push(if text.value.ends_with([',', '?', ';']) || line.starts_with('?') { ' ' } else { ';' });
                text.anchors.push((text.value.len(), whole.part(line).at(0)));
                text.value.push_str(line);
            }
            None if line.contains('=') && !is_heading => {
                entries.push(Entry { name: name.take().map_or("", |name| name).to_owned(), text: whole.part(line) })
            }
            // A name without a problem is reported when it is read.
            None => {
                entries.extend(name.replace(line).map(|lone| Entry { name: lone.to_owned(), text: whole.part(lone) }))
            }
        }
    }
    entries.extend(name.map(|lone| Entry { name: lone.to_owned(), text: whole.part(lone) }));
    entries
}
