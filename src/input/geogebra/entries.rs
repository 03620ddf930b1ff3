//! Steps in the construction language, each with what it needs. An object that cannot be said keeps the
//! reason, which matters only to a question that needs it.

use std::collections::{BTreeSet, HashMap};

use super::formulas::{Formulas, Labels, Outcome};
use super::thing::{Kind, Thing};
use super::worksheet::Worksheet;

/// Some steps, and the earlier entries that they need.
#[derive(Default)]
pub struct Entry {
    pub at: usize,
    pub steps: Vec<String>,
    pub needs: BTreeSet<usize>,
    /// What its reader should know.
    pub note: Option<String>,
    /// It is no object of the file, and matters only where it is needed.
    pub is_auxiliary: bool,
}

pub struct Script<'a> {
    pub sheet: &'a Worksheet<'a>,
    pub entries: Vec<Entry>,
    pub labels: Labels<'a>,
    pub names: HashMap<&'a str, String>,
    /// If set, every other free object stays where it was drawn.
    pub mover: Option<&'a str>,
    /// The common points so far, each with its two curves.
    pub crossings: Vec<([&'a str; 2], &'a str)>,
    /// For each point on a locus, the name of what moves it.
    pub drivers: HashMap<&'a str, String>,
    /// Of the objects that were made a second time for such points.
    pub copied_names: Vec<String>,
    /// The one that is being written.
    pub entry: Entry,
}

impl<'a> Script<'a> {
    /// A formula about the objects so far. The entry that is being written needs what it names.
    pub fn read(&mut self, text: &str) -> Outcome<Thing> {
        let mut formulas = Formulas { labels: &self.labels, needs: BTreeSet::new() };
        let thing = formulas.read(text)?;
        self.entry.needs.append(&mut formulas.needs);
        Ok(thing)
    }

    /// Ends the entry that is being written, and starts one that needs it.
    pub fn close(&mut self) -> usize {
        let next = Entry { at: self.entry.at, needs: [self.entries.len()].into(), ..Entry::default() };
        self.entries.push(std::mem::replace(&mut self.entry, next));
        self.entries.len() - 1
    }

    /// Gives a label to the result of the entry that is being written.
    pub fn label(&mut self, label: &'a str, thing: Thing) {
        self.labels.insert(label, (Ok(thing), self.entries.len()));
    }

    /// Points and curves get a step; anything else is written out where it is used.
    pub fn define(&mut self, label: &'a str, thing: Thing) {
        let name = self.names[label].clone();
        let is_drawn = !matches!(thing.kind, Kind::Number | Kind::Angle | Kind::Vector | Kind::Statement | Kind::Other);
        if is_drawn {
            self.entry.steps.push(format!("{name} = {}", thing.text));
        }
        self.label(label, if is_drawn { Thing { text: name, ..thing } } else { thing });
    }

    /// Several results of one step. One that has no label gets a name too.
    pub fn define_all(&mut self, labels: &[&'a str], kind: Kind, text: &str) {
        let name = |(place, label): (usize, &&str)| match label.is_empty() {
            true => format!("unnamed{}_{place}", self.entries.len()),
            false => self.names[label].clone(),
        };
        let names: Vec<String> = labels.iter().enumerate().map(name).collect();
        self.entry.steps.push(format!("{} = {text}", names.join(", ")));
        labels.iter().zip(names).for_each(|(label, name)| self.label(label, Thing::new(kind, name)));
    }

    pub fn place(&self, label: &str) -> Option<[f64; 2]> {
        self.sheet.stored(label)?.point()
    }
}
