//! Problems in the language of AlphaGeometry (Trinh, Wu, Le, He and Luong 2024).

mod clauses;
mod meanings;

use serde::{Deserialize, Serialize};

use super::drawn::Drawn;
use super::syntax::source::{Parsed, Text};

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
        Ok(Drawn { title, is_olympiad: true, ..Drawn::new(clauses::read(&self.text)?)? })
    }
}

fn is_remark(line: &str) -> bool {
    line.is_empty() || line.starts_with('#')
}

/// Whether the first line with `=` names points and a construction, or has a goal.
pub fn is_problem(text: &str) -> bool {
    let line = text.lines().map(str::trim).filter(|line| !is_remark(line)).take(2).find(|line| line.contains('='));
    line.filter(|line| !line.contains(['(', '"', '['])).and_then(|line| line.split_once('=')).is_some_and(
        |(_, rest)| {
            let word = rest.split([' ', '\t', ';']).find(|word| !word.is_empty());
            rest.contains('?') || meanings::CURVES.iter().chain(meanings::SHAPES).any(|(name, _)| word == Some(name))
        },
    )
}

/// A problem may run over several lines. A line before it without `=` is its name.
pub fn entries(file: &str) -> Vec<Entry> {
    let (whole, mut name) = (Text::new(file, 0), None);
    let mut entries: Vec<Entry> = Vec::new();
    for line in whole.value.lines().map(str::trim).filter(|line| !is_remark(line)) {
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
            None if line.contains('=') => {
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
